//! Sizes and times as people write them.

use std::time::Duration;

const PREFIXES: [&str; 5] = ["", "K", "M", "G", "T"];

/// Reads `512M`, `1.5 GiB`, `2gb` or a number of bytes. Every prefix is a power of 1024.
pub fn parse_size(text: &str) -> Result<u64, String> {
    let upper = text.trim().to_ascii_uppercase();
    let number = upper.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = &upper[number.len()..];
    let prefix = (unit.strip_suffix("IB").filter(|prefix| !prefix.is_empty()))
        .or(unit.strip_suffix('B'))
        .unwrap_or(unit);
    let power = PREFIXES.iter().position(|known| *known == prefix);
    (number.trim().parse::<f64>().ok().zip(power))
        .map(|(number, power)| (number * 1024f64.powi(power as i32)) as u64)
        .filter(|&bytes| bytes > 0)
        .ok_or_else(|| "expected a positive size, such as 512M or 4G".into())
}

pub fn format_size(bytes: u64) -> String {
    let power = (bytes.max(1).ilog2() as usize / 10).min(PREFIXES.len() - 1);
    if power == 0 {
        return format!("{bytes} B");
    }
    let tenths = (bytes as f64 * 10.0 / 1024f64.powi(power as i32)).round();
    format!("{} {}iB", tenths / 10.0, PREFIXES[power])
}

/// Reads a number of seconds. One too large to count means for ever.
pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 && seconds.is_finite() => {
            Ok(Duration::try_from_secs_f64(seconds.abs()).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_the_usual_spellings() {
        for text in [
            "1536M",
            "1.5G",
            "1.5 GiB",
            "1.5gb",
            "1610612736",
            "1610612736B",
        ] {
            assert_eq!(parse_size(text), Ok(3 << 29), "{text}");
        }
        for text in [
            "", "0", "-1G", "G", "4X", "4iB", "nan", "inf", "0.1", "1,5G",
        ] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn sizes_are_printed_in_the_largest_unit_that_fits() {
        let printed = [0, 1023, 1024, 3 << 29].map(format_size);
        assert_eq!(printed, ["0 B", "1023 B", "1 KiB", "1.5 GiB"]);
    }

    #[test]
    fn seconds_may_be_fractional_or_huge() {
        assert_eq!(parse_seconds("0.25"), Ok(Duration::from_millis(250)));
        assert_eq!(parse_seconds("1e30"), Ok(Duration::MAX));
        for text in ["", "-1", "nan", "inf", "soon"] {
            assert!(parse_seconds(text).is_err(), "{text}");
        }
    }
}
