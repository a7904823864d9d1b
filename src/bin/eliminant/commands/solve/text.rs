//! Answers for a person to read.

use eliminant::solve::{Number, Outcome, Representation, Solution, Solutions, System, Univariate};

const TABLE_DIGITS: usize = 12;

/// Wider than this, each solution is a block with a line for each unknown.
const WIDEST_TABLE: usize = 160;

pub fn solutions(system: &System, outcome: Outcome<Solutions>, digits: Option<usize>) -> String {
    described(system, outcome, |all| {
        let row = |point: &Solution| {
            let cells = point.values.iter().map(|x| cell(x, digits.unwrap_or(TABLE_DIGITS)));
            let real =
                system.modulus().is_none().then(|| if point.is_real { "yes" } else { "no" }.into());
            cells.chain([point.multiplicity.to_string()]).chain(real).collect()
        };
        let real = system.modulus().is_none().then(|| "real".into());
        let header = system.unknowns().iter().cloned().chain(["multiplicity".into()]).chain(real);
        let rows: Vec<Vec<String>> = all.points.iter().map(row).collect();
        let summary = summary(system, &all);
        if rows.is_empty() { summary } else { summary + "\n\n" + &table(header.collect(), rows) }
    })
}

pub fn representation(system: &System, outcome: Outcome<Representation>) -> String {
    let t = parameter(system);
    described(system, outcome, |exact| {
        let mut lines = vec![
            format!(
                "# One solution for each root {t} of the polynomial; there {t} = {}",
                form(system, &exact)
            ),
            format!("{} = 0", exact.polynomial.format(&t)),
        ];
        let denominator = exact.denominator.format(&t);
        for (name, numerator) in system.unknowns().iter().zip(&exact.numerators) {
            lines.push(format!("{name} = ({}) / ({denominator})", numerator.format(&t)));
        }
        for (factor, multiplicity) in exact.factors.iter().filter(|&&(_, m)| m > 1) {
            lines.push(format!("# multiplicity {multiplicity} where {} = 0", factor.format(&t)));
        }
        lines.join("\n")
    })
}

pub fn coordinates(system: &System, outcome: Outcome<Vec<Univariate>>) -> String {
    described(system, outcome, |polynomials| {
        let lines = polynomials.iter().zip(system.unknowns()).map(|(f, x)| f.format(x) + " = 0");
        lines.collect::<Vec<_>>().join("\n")
    })
}

/// A name for the representation's parameter that no unknown has.
pub fn parameter(system: &System) -> String {
    let mut name = String::from("t");
    while system.unknowns().contains(&name) {
        name.push('_');
    }
    name
}

/// The separating form, in the unknowns' names.
pub fn form(system: &System, exact: &Representation) -> String {
    let terms = exact.form.iter().zip(system.unknowns()).filter(|&(&c, _)| c != 0);
    let term = |(&c, name): (&i64, &String)| match c {
        1 => name.clone(),
        -1 => format!("-{name}"),
        _ => format!("{c}*{name}"),
    };
    terms.map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
}

fn described<T>(system: &System, outcome: Outcome<T>, finite: impl FnOnce(T) -> String) -> String {
    let field = match system.modulus() {
        Some(p) => format!("over the algebraic closure of F_{p}"),
        None if system.is_complex() => "over the complex numbers, with i the imaginary unit".into(),
        None => "over the complex numbers".into(),
    };
    match outcome {
        Outcome::None => format!("no solutions {field}"),
        Outcome::Infinite => {
            format!("infinitely many solutions {field}, in {}", system.unknowns().join(", "))
        }
        Outcome::Finite(answer) => finite(answer),
    }
}

fn summary(system: &System, Solutions { degree, points, .. }: &Solutions) -> String {
    let count = format!("{} solution{}", points.len(), if points.len() == 1 { "" } else { "s" });
    if let Some(p) = system.modulus() {
        return format!(
            "{count} in F_{p}; {degree} over its algebraic closure, counted with multiplicity"
        );
    }
    let mut summary =
        format!("{count}, {} real", points.iter().filter(|point| point.is_real).count());
    if *degree > points.len() {
        summary += &format!("; {degree} counted with multiplicity");
    }
    if system.is_complex() {
        summary += "; i in the equations is the imaginary unit";
    }
    summary
}

/// An exact value stays a fraction unless that is longer than its digits.
fn cell(number: &Number, digits: usize) -> String {
    match (number, format!("{number:.digits$}")) {
        (Number::Rational(_), text) if text.len() > digits + 4 => {
            let [decimal, _] = number.to_decimals(digits);
            decimal
        }
        (_, text) => text,
    }
}

fn table(header: Vec<String>, rows: Vec<Vec<String>>) -> String {
    let lines = || [&header].into_iter().chain(&rows);
    let width = |k: usize| lines().map(|row| row[k].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    if widths.iter().map(|width| width + 2).sum::<usize>() > WIDEST_TABLE {
        let width = header.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let block = |(row, number): (&Vec<String>, usize)| {
            let cells =
                header.iter().zip(row).map(|(name, cell)| format!("\n  {name:width$}  {cell}"));
            format!("solution {number}") + &cells.collect::<String>()
        };
        return rows.iter().zip(1..).map(block).collect::<Vec<_>>().join("\n\n");
    }
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  "));
        cells.collect::<String>().trim_end().to_owned()
    };
    lines().map(line).collect::<Vec<_>>().join("\n")
}
