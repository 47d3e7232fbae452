//! Help for a misspelt name.

const MOST_LISTED: usize = 40;

/// Says what the user may have meant by `name`: the closest of `known`, or else a list of them.
pub fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let wanted = name.to_lowercase();
    let closest = known
        .iter()
        .map(|candidate| {
            (strsim::damerau_levenshtein(&wanted, &candidate.to_lowercase()), candidate)
        })
        .filter(|(distance, _)| *distance <= wanted.chars().count().div_ceil(3))
        .min_by_key(|(distance, _)| *distance);
    match closest {
        Some((_, candidate)) => format!("did you mean {candidate:?}?"),
        None if known.is_empty() => "there are none to choose from".into(),
        None => {
            let more = if known.len() > MOST_LISTED { ", ..." } else { "" };
            format!("choose from {}{more}", known[..known.len().min(MOST_LISTED)].join(", "))
        }
    }
}
