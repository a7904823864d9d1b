//! Tells decimal commas from thousands separators, by the evidence of the whole file.

use std::borrow::Cow;

/// Where each kind of number was first seen, as a line and a cell.
#[derive(Default)]
pub struct DecimalMarks {
    point: Option<(u64, String)>,
    comma: Option<(u64, String)>,
    /// A comma before exactly three digits, which may group thousands.
    doubtful: Option<(u64, String)>,
}

impl DecimalMarks {
    /// The cell with a decimal point in place of a decimal comma.
    pub fn normalize<'c>(&mut self, cell: &'c str, line: u64) -> Cow<'c, str> {
        let unsigned = cell.trim_start_matches(['-', '+', '−']);
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
        let whole = &unsigned[..unsigned.len() - rest.len()];
        let place = || (line, cell.to_owned());
        if rest.starts_with('.') {
            self.point.get_or_insert_with(place);
        }
        let Some(fraction) =
            rest.strip_prefix(',').filter(|fraction| !fraction.contains([',', '.']))
        else {
            return cell.into();
        };
        let may_group =
            matches!(whole.len(), 1..=3) && !whole.starts_with('0') && fraction.len() == 3;
        if may_group { &mut self.doubtful } else { &mut self.comma }.get_or_insert_with(place);
        cell.replace(',', ".").into()
    }

    /// The line and cause if the numbers read so far could mean something else.
    pub fn doubt(&self, commas_are_decimal: bool) -> Option<(u64, String)> {
        match (&self.point, self.comma.as_ref().or(self.doubtful.as_ref())) {
            (_, None) => None,
            (Some((other, point)), Some((line, comma))) => Some((
                *line,
                format!(
                    "`{comma}` has a comma, but `{point}` on line {other} has a point; use one decimal mark and no thousands separator"
                ),
            )),
            (None, Some(_)) if self.comma.is_some() || commas_are_decimal => None,
            (None, Some((line, cell))) => Some((
                *line,
                format!(
                    "the comma in `{cell}` may mark decimals or thousands; pass --decimal-comma, or remove it"
                ),
            )),
        }
    }
}
