//! Numbers as a legend shows them.

/// At most three significant digits: `0.25`, `870`, `1.2k`, `35M`.
pub(crate) fn format_number(number: f64) -> String {
    let size = number.abs();
    if size != 0.0 && !(1e-4..1e15).contains(&size) {
        return format!("{number:.1e}").replace(".0e", "e");
    }
    // Years and small counts read best in full.
    let units = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let unit = units.into_iter().find(|&(unit, _)| size >= unit * 0.9995 && size >= 1e4);
    let (scaled, suffix) = unit.map_or((number, ""), |(unit, suffix)| (number / unit, suffix));
    let decimals =
        if scaled == 0.0 { 0 } else { (2.0 - scaled.abs().log10().floor()).max(0.0) as usize };
    let digits = format!("{scaled:.decimals$}");
    let digits =
        if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    format!("{digits}{suffix}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short() {
        let shown =
            [0.0, 0.254, -7.0, 870.0, 2019.0, 3000.0, 12_345.0, 999_999.0, 1e21].map(format_number);
        assert_eq!(shown, ["0", "0.254", "-7", "870", "2019", "3000", "12.3k", "1M", "1e21"]);
    }
}
