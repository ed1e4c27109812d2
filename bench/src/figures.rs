//! Summaries of numbers, and how they are printed.

/// The least value that at least this share of the values do not exceed.
pub fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    let rank = (share * values.len() as f64).ceil() as usize;
    values.get(rank.saturating_sub(1)).copied()
}

pub fn geometric_mean(values: &[f64]) -> Option<f64> {
    let sum: f64 = values.iter().map(|value| value.ln()).sum();
    (!values.is_empty()).then(|| (sum / values.len() as f64).exp())
}

/// The geometric mean of ratios, with their number.
pub fn mean_ratio(ratios: &[f64]) -> String {
    let shown = |mean| format!("{} ({})", two_digits(mean), rows(ratios.len()));
    geometric_mean(ratios).map_or("no rows".to_owned(), shown)
}

pub fn two_digits(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub fn rows(count: usize) -> String {
    format!("{count} row{}", if count == 1 { "" } else { "s" })
}

pub fn share(count: usize, of: usize) -> String {
    let percent = 100.0 * count as f64 / of.max(1) as f64;
    format!("{count} of {of} ({percent:.1}%)")
}

pub fn size(bytes: Option<f64>) -> String {
    match bytes {
        None => "no rows".to_owned(),
        Some(bytes @ ..1024.0) => format!("{bytes} B"),
        Some(bytes @ ..1048576.0) => format!("{:.1} KiB", bytes / 1024.0),
        Some(bytes) => format!("{:.1} MiB", bytes / 1048576.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_go_by_nearest_rank() {
        let values = || (1..=200).rev().map(f64::from);
        let found = [0.5, 0.99, 1.0].map(|share| quantile(values(), share));
        assert_eq!(found, [100.0, 198.0, 200.0].map(Some));
        assert_eq!(quantile([], 0.5), None);
    }

    #[test]
    fn ratios_are_averaged_geometrically() {
        assert_eq!(mean_ratio(&[0.004, 0.1]), "0.020 (2 rows)");
        assert_eq!(mean_ratio(&[31.4]), "31 (1 row)");
        assert_eq!(mean_ratio(&[]), "no rows");
    }
}
