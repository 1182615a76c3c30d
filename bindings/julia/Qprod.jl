# qprod through ccall. `Qprod.name` is `qprod_name` of qprod.h, which documents it. What C writes through pointers is
# returned here in a named tuple, with the status.
#
# This file has not been run: its symbols and signatures are only checked against the header.
#
# SPDX-License-Identifier: MIT OR Apache-2.0
module Qprod

# The library is found on the loader's search path, unless QPROD_LIBRARY gives its file.
const lib = get(ENV, "QPROD_LIBRARY", "libqprod")

const OK = 0
const EDOM = 1
const EOVERFLOW = 2
const EUNDERFLOW = 3
const ELOSS = 4
const ELIMIT = 5
const EINVAL = 6

struct SeriesReport
    value::ComplexF64
    tail_bound::Cdouble
    rounding_bound::Cdouble
    largest_term::Cdouble
    terms::Int64
end

struct SeriesBounds
    log_absolute_error::Cdouble
    log_relative_error::Cdouble
    log_partial_product::Cdouble
end

struct SeriesPlan
    absolute_terms::Int64
    relative_terms::Int64
    log_largest_term::Cdouble
    digits_lost::Cdouble
end

# Nothing is written under EINVAL, so there is no result to return.
checked(status) = status == EINVAL ? throw(ArgumentError(status_message(status))) : status

R(t::Number, x::Number) = ccall((:qprod_R, lib), ComplexF64, (ComplexF64, ComplexF64), t, x)
log_R(t::Number, x::Number) = ccall((:qprod_log_R, lib), ComplexF64, (ComplexF64, ComplexF64), t, x)
eta(tau::Number) = ccall((:qprod_eta, lib), ComplexF64, (ComplexF64,), tau)
log_eta(tau::Number) = ccall((:qprod_log_eta, lib), ComplexF64, (ComplexF64,), tau)

function R_bound(t::Number, x::Number)
    value, bound = Ref{ComplexF64}(), Ref{Cdouble}()
    status = ccall((:qprod_R_bound, lib), Cint, (ComplexF64, ComplexF64, Ref{ComplexF64}, Ref{Cdouble}),
        t, x, value, bound)
    return (value = value[], bound = bound[], status = status)
end

function R_scaled(t::Number, x::Number)
    mantissa, power, bound = Ref{ComplexF64}(), Ref{Int64}(), Ref{Cdouble}()
    status = ccall((:qprod_R_scaled, lib), Cint, (ComplexF64, ComplexF64, Ref{ComplexF64}, Ref{Int64}, Ref{Cdouble}),
        t, x, mantissa, power, bound)
    return (mantissa = mantissa[], exponent = power[], bound = bound[], status = status)
end

function eta_bound(tau::Number)
    value, bound = Ref{ComplexF64}(), Ref{Cdouble}()
    status = ccall((:qprod_eta_bound, lib), Cint, (ComplexF64, Ref{ComplexF64}, Ref{Cdouble}), tau, value, bound)
    return (value = value[], bound = bound[], status = status)
end

qpoch(a::Number, q::Number) = ccall((:qprod_qpoch, lib), ComplexF64, (ComplexF64, ComplexF64), a, q)
log_qpoch(a::Number, q::Number) = ccall((:qprod_log_qpoch, lib), ComplexF64, (ComplexF64, ComplexF64), a, q)

function qpoch_bound(a::Number, q::Number)
    value, bound = Ref{ComplexF64}(), Ref{Cdouble}()
    status = ccall((:qprod_qpoch_bound, lib), Cint, (ComplexF64, ComplexF64, Ref{ComplexF64}, Ref{Cdouble}),
        a, q, value, bound)
    return (value = value[], bound = bound[], status = status)
end

qpoch_n(a::Number, q::Number, n::Integer) =
    ccall((:qprod_qpoch_n, lib), ComplexF64, (ComplexF64, ComplexF64, Int64), a, q, n)
log_qpoch_n(a::Number, q::Number, n::Integer) =
    ccall((:qprod_log_qpoch_n, lib), ComplexF64, (ComplexF64, ComplexF64, Int64), a, q, n)

function qpoch_n_bound(a::Number, q::Number, n::Integer)
    value, bound = Ref{ComplexF64}(), Ref{Cdouble}()
    status = ccall((:qprod_qpoch_n_bound, lib), Cint, (ComplexF64, ComplexF64, Int64, Ref{ComplexF64}, Ref{Cdouble}),
        a, q, n, value, bound)
    return (value = value[], bound = bound[], status = status)
end

R_exp(t::Number, gamma::Number) = ccall((:qprod_R_exp, lib), ComplexF64, (ComplexF64, ComplexF64), t, gamma)
log_R_exp(t::Number, gamma::Number) = ccall((:qprod_log_R_exp, lib), ComplexF64, (ComplexF64, ComplexF64), t, gamma)

function R_exp_bound(t::Number, gamma::Number)
    value, bound = Ref{ComplexF64}(), Ref{Cdouble}()
    status = ccall((:qprod_R_exp_bound, lib), Cint, (ComplexF64, ComplexF64, Ref{ComplexF64}, Ref{Cdouble}),
        t, gamma, value, bound)
    return (value = value[], bound = bound[], status = status)
end

function R_deriv(t::Number, x::Number)
    value, d_dt, d_dx = Ref{ComplexF64}(), Ref{ComplexF64}(), Ref{ComplexF64}()
    status = ccall((:qprod_R_deriv, lib), Cint,
        (ComplexF64, ComplexF64, Ref{ComplexF64}, Ref{ComplexF64}, Ref{ComplexF64}), t, x, value, d_dt, d_dx)
    return (value = value[], d_dt = d_dt[], d_dx = d_dx[], status = status)
end

function eta_deriv(tau::Number)
    value, d_dtau = Ref{ComplexF64}(), Ref{ComplexF64}()
    status = ccall((:qprod_eta_deriv, lib), Cint, (ComplexF64, Ref{ComplexF64}, Ref{ComplexF64}), tau, value, d_dtau)
    return (value = value[], d_dtau = d_dtau[], status = status)
end

dense(z::Number) = fill(ComplexF64(z))
dense(z::AbstractArray) = convert(Array{ComplexF64}, z)
stride_of(z::Array) = ndims(z) == 0 ? 0 : 1
outputs(shape) = (Array{ComplexF64}(undef, shape), Array{Cdouble}(undef, shape), Array{Cint}(undef, shape))

# t and x are arrays of one size, or either is a number.
function R_array(t, x; threads::Integer = 1)
    ts, xs = dense(t), dense(x)
    if ndims(ts) > 0 && ndims(xs) > 0 && size(ts) != size(xs)
        throw(DimensionMismatch("t and x differ in size"))
    end
    value, bound, status = outputs(ndims(ts) == 0 ? size(xs) : size(ts))
    ccall((:qprod_R_array, lib), Cint,
        (Csize_t, Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}, Ptr{Cdouble}, Ptr{Cint}, Cint),
        length(value), ts, stride_of(ts), xs, stride_of(xs), value, bound, status, threads)
    return (value = value, bound = bound, status = status)
end

function eta_array(tau; threads::Integer = 1)
    taus = dense(tau)
    value, bound, status = outputs(size(taus))
    ccall((:qprod_eta_array, lib), Cint, (Csize_t, Ptr{ComplexF64}, Ptr{ComplexF64}, Ptr{Cdouble}, Ptr{Cint}, Cint),
        length(value), taus, value, bound, status, threads)
    return (value = value, bound = bound, status = status)
end

function R_series(t::Number, x::Number, rel_tol::Real)
    report = Ref{SeriesReport}()
    status = ccall((:qprod_R_series, lib), Cint, (ComplexF64, ComplexF64, Cdouble, Ref{SeriesReport}),
        t, x, rel_tol, report)
    return (report = report[], status = checked(status))
end

function R_series_bounds(abs_t::Real, abs_x::Real, n::Integer)
    bounds = Ref{SeriesBounds}()
    status = ccall((:qprod_R_series_bounds, lib), Cint, (Cdouble, Cdouble, Int64, Ref{SeriesBounds}),
        abs_t, abs_x, n, bounds)
    return (bounds = bounds[], status = checked(status))
end

function R_series_plan(abs_t::Real, abs_x::Real, log_tol::Real)
    plan = Ref{SeriesPlan}()
    status = ccall((:qprod_R_series_plan, lib), Cint, (Cdouble, Cdouble, Cdouble, Ref{SeriesPlan}),
        abs_t, abs_x, log_tol, plan)
    return (plan = plan[], status = checked(status))
end

function log_R_enclosure(t::Real, x::Real)
    lower, upper = Ref{Cdouble}(), Ref{Cdouble}()
    status = ccall((:qprod_log_R_enclosure, lib), Cint, (Cdouble, Cdouble, Ref{Cdouble}, Ref{Cdouble}),
        t, x, lower, upper)
    return (lower = lower[], upper = upper[], status = status)
end

function log_R_asymptotic(t::Number, gamma::Number, order::Integer)
    value = Ref{ComplexF64}()
    status = ccall((:qprod_log_R_asymptotic, lib), Cint, (ComplexF64, ComplexF64, Cint, Ref{ComplexF64}),
        t, gamma, order, value)
    return (value = value[], status = checked(status))
end

status_message(status::Integer) = unsafe_string(ccall((:qprod_status_message, lib), Cstring, (Cint,), status))
version() = unsafe_string(ccall((:qprod_version, lib), Cstring, ()))
simd() = unsafe_string(ccall((:qprod_simd, lib), Cstring, ()))

end
