//! The results of A. D. Sokal, *Numerical computation of ∏(1 − txⁿ)*, arXiv math/0212035, as published, but for the
//! corrections that `docs/paper.md` lists. Throughout, |x| = e^(−γ).

mod asymptotic;
mod dilog;
mod enclosure;
mod plan;
mod series;

pub use asymptotic::log_r_asymptotic;
pub use enclosure::log_r_enclosure;
pub use plan::{SeriesBounds, SeriesPlan, r_series_bounds, r_series_plan};
pub use series::{SeriesReport, r_series};
