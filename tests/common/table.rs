//! Reads the files of `tests/data`, or of the folder that `QPROD_TEST_DATA` names.

/// The rows of a file: a label, then numbers.
pub fn rows(file: &str) -> Vec<(String, Vec<f64>)> {
    let folder = std::env::var("QPROD_TEST_DATA").unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data").into());
    let text = std::fs::read_to_string(format!("{folder}/{file}")).unwrap();
    let parse = |line: &str| {
        let (label, numbers) = line.split_once(',').unwrap();
        (label.to_owned(), numbers.split(',').map(|number| number.parse().unwrap()).collect())
    };
    let rows: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).map(parse).collect();
    assert!(!rows.is_empty(), "{file} has no rows");
    rows
}
