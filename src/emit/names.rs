//! Names from a problem file, made safe to stand in source code.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

const RUST_KEYWORDS: &str = "Self abstract as async await become box break const continue crate \
    do dyn else enum extern false final fn for gen if impl in let loop macro match mod move mut \
    override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

/// Keywords of C and C++, and what their compilers and libraries define.
const C_RESERVED: &str = include_str!("templates/reserved.txt");

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/// ASCII letters, digits and single underscores, beginning with a letter.
pub(crate) fn identifier(name: &str, fallback: &str) -> String {
    let mut spelled = String::new();
    for c in name.chars() {
        match c {
            _ if c.is_ascii_alphanumeric() => spelled.push(c),
            'α'..='ω' => spelled.extend(GREEK.split(' ').nth(c as usize - 'α' as usize)),
            _ if c.is_alphanumeric() => spelled += &format!("u{:x}", c as u32),
            _ => spelled.push('_'),
        }
    }
    let mut words: Vec<&str> = spelled.split('_').filter(|word| !word.is_empty()).collect();
    if words.first().is_none_or(|word| word.starts_with(|c: char| c.is_ascii_digit())) {
        words.insert(0, fallback);
    }
    words.join("_")
}

/// A different identifier for each name. A name that already is one keeps it.
pub(crate) fn distinct(names: &[&str], fallback: &str) -> Vec<String> {
    let mut taken: HashSet<String> = RUST_KEYWORDS.split(' ').map(String::from).collect();
    let wanted: Vec<String> = names.iter().map(|name| identifier(name, fallback)).collect();
    let keeps: Vec<bool> =
        names.iter().zip(&wanted).map(|(a, b)| a == b && taken.insert(b.clone())).collect();
    let mut tries: HashMap<&str, usize> = HashMap::new();
    let mut chosen = Vec::new();
    for (stem, keeps) in wanted.iter().zip(keeps) {
        let mut name = stem.clone();
        while !keeps && !taken.insert(name.clone()) {
            let tries = tries.entry(stem).or_default();
            *tries += 1;
            name = if *tries == 1 { format!("{stem}_") } else { format!("{stem}_{tries}") };
        }
        chosen.push(name);
    }
    chosen
}

/// A name for an external C function that no compiler or library claims.
pub(crate) fn c_function(name: &str) -> String {
    let name = identifier(name, "circuit");
    // The mathematical functions, which end in `*` in the list, also have `f` and `l` forms.
    let is_claimed = |word: &str| match word.strip_suffix('*') {
        Some(stem) => name.strip_prefix(stem).is_some_and(|rest| matches!(rest, "" | "f" | "l")),
        None => word == name,
    };
    let is_stdint = ["_t", "_C", "_MIN", "_MAX", "_WIDTH"].iter().any(|end| name.ends_with(end))
        && ["int", "uint", "size", "ptrdiff", "wchar", "wint", "sig_atomic"]
            .iter()
            .any(|start| name.to_ascii_lowercase().starts_with(start));
    match is_stdint || C_RESERVED.split_whitespace().any(is_claimed) {
        true => name + "_circuit",
        false => name,
    }
}

/// The name for a comment: nothing that could end one, or start a link or a trigraph.
pub(crate) fn remark(name: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "_[]^*".contains(c);
    format!("`{}`", name.replace(|c| !is_safe(c), "_"))
}
