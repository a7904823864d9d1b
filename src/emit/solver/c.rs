//! Solvers as freestanding C.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Lowered, Stage, lower, most_scratch};
use crate::Compiled;
use crate::emit::unit::{Language, Unit};
use crate::emit::{CSource, Numbers, c, names};
use crate::error::Result;
use crate::roots::engine::real::Real;
use crate::roots::engine::shape::{Pair, Route, index};
use crate::tape::Tape;

/// An `int` has this many bits for the solvers' statuses on every target.
const STATUS_BITS: usize = 15;

/// `out` holds each solver's count and solutions, then the other outputs.
pub(in crate::emit) fn files(compiled: &Compiled, numbers: Numbers, name: &str) -> Result<CSource> {
    let (bytes, circuit) = (compiled.to_tape(), compiled.circuit());
    let mut unit = Unit::new(Language::C, numbers, &names::c_function(name))?;
    let solvers = lower(&mut unit, &Tape::load(&bytes)?)?;
    let has_outputs = circuit.output_names().len() > 0;
    let entry = has_outputs
        .then(|| unit.guarded_circuit("circuit", circuit, compiled.guarded.as_ref()))
        .transpose()?;
    let (slots, prefix, element) = (unit.work, unit.private(""), unit.element());
    unit.push(&run_time(&unit).replace('$', &prefix));

    let (mut labels, mut calls) = (Vec::new(), String::new());
    for (k, lowered) in solvers.iter().enumerate() {
        unit.push(&solver(lowered, k, slots).replace('$', &prefix));
        let (place, bit) = (labels.len(), 1 << k.min(STATUS_BITS - 1));
        calls += &format!(
            "    if (!$solve(&$shape{k}, matrix, in, out + {place}, work)) {{ status |= {bit}; }}\n"
        );
        labels.extend(outputs(lowered));
    }
    calls.extend(entry.map(|entry| format!("    {entry}(in, out + {}, work);\n", labels.len())));
    let labels: Vec<&str> =
        labels.iter().map(String::as_str).chain(circuit.output_names()).collect();

    let [least, work] = most_scratch(&solvers, slots);
    unit.work = work;
    let needs_matrix = solvers.iter().any(|lowered| lowered.routes.is_empty());
    let fill = |template: &str| {
        let replacements = [
            (
                "@INPUTS@",
                c::positions(&unit, "INPUTS", "IN", &circuit.input_names().collect::<Vec<_>>()),
            ),
            ("@OUTPUTS@", c::positions(&unit, "OUTPUTS", "OUT", &labels)),
            ("@UNKNOWNS@", solvers[0].solver.unknowns().to_string()),
            ("@CAPACITY@", solvers[0].solver.capacity().to_string()),
            ("@LEAST@", if needs_matrix { work } else { least }.to_string()),
            ("@MATRIX@", if needs_matrix { "$by_matrix" } else { "0" }.into()),
            ("@CALLS@", calls.clone()),
            ("@T@", element.into()),
            ("@NAME@", unit.name.clone()),
            ("@UPPER@", unit.name.to_ascii_uppercase()),
            ("$", prefix.clone()),
        ];
        replacements
            .iter()
            .fold(String::from(template), |text, (name, value)| text.replace(name, value))
    };
    Ok(c::assemble(
        &unit,
        &fill(include_str!("templates/header.c.in")),
        &fill(include_str!("templates/entry.c.in")),
    ))
}

fn outputs(lowered: &Lowered<'_>) -> Vec<String> {
    let (solver, name) = (&lowered.solver, lowered.solver.name());
    let point =
        |k: usize| solver.unknown_names().map(move |unknown| format!("{name}_{k}_{unknown}"));
    [format!("{name}_count")].into_iter().chain((0..solver.capacity()).flat_map(point)).collect()
}

fn run_time(unit: &Unit) -> String {
    let start = format!("typedef {} $elem;\n", unit.element());
    let common = include_str!("templates/matrix.c.in");
    let floats = [
        include_str!("templates/numbers.c.in"),
        common,
        include_str!("templates/pool.c.in"),
        include_str!("templates/floats.c.in"),
    ];
    match unit.numbers {
        Numbers::Modulo(p) => {
            let modular = [
                include_str!("templates/residues.c.in"),
                common,
                include_str!("templates/modular.c.in"),
            ];
            format!("{start}#define $P {}\n\n{}", unit.word(p), modular.join("\n"))
        }
        Numbers::F32 => start + &constants::<f32>("uint32_t", 23, 127) + &floats.join("\n"),
        Numbers::F64 => start + &constants::<f64>("uint64_t", 52, 1023) + &floats.join("\n"),
    }
}

/// The tolerances, and the layout of the float's bits.
fn constants<T: Real + core::fmt::Debug>(word: &str, fraction: u32, bias: u32) -> String {
    let tolerances = [
        ("EPSILON", T::EPSILON),
        ("ACCEPTED", T::ACCEPTED),
        ("MERGED", T::MERGED),
        ("CONSISTENT", T::CONSISTENT),
        ("SINGULAR", T::SINGULAR),
        ("NEAR", T::NEAR),
        ("HORIZON", T::HORIZON),
    ];
    let lines =
        tolerances.map(|(name, value)| format!("#define ${name} (($elem){value:?})\n")).concat();
    format!(
        "typedef {word} $bits;\n#define $FRACTION {fraction}\n#define $BIAS {bias}\n#define $NOISE {:?}f\n{lines}\n",
        T::NOISE
    )
}

/// A solver's tables, the functions that chain its circuits, and the shape that points to them.
fn solver(lowered: &Lowered<'_>, k: usize, slots: usize) -> String {
    let shape = lowered.shape(slots);
    let unsigned = |pairs: &[Pair]| pairs.iter().map(|&pair| index(pair) as i32).collect();
    let mut text = table("uint16_t", &format!("$lengths{k}"), unsigned(shape.lengths));
    text += &table(
        "uint8_t",
        &format!("$exponents{k}"),
        shape.exponents.iter().map(|&e| e.into()).collect(),
    );
    text += &table(
        "int16_t",
        &format!("$balance{k}"),
        shape.balance.iter().map(|&w| i16::from_le_bytes(w).into()).collect(),
    );
    text += &table("uint16_t", &format!("$shifts{k}"), unsigned(shape.shifts));

    text += &format!(
        "\nstatic void $eliminate{k}(int route, $elem *values, $elem *slots) {{\n    (void)route, (void)values, (void)slots;\n"
    );
    for (r, stages) in lowered.routes.iter().enumerate() {
        text.extend(
            stages.iter().map(|step| format!("    if (route == {r}) {{\n{}    }}\n", stage(step))),
        );
    }
    text += "}\n";
    let (terms, n) = (shape.terms(), shape.unknowns);
    let mut jacobian = String::from("0");
    if let Some(function) = &lowered.jacobian {
        jacobian = format!("$jacobian{k}");
        text += &format!(
            "\nstatic void {jacobian}(const $elem *known, const $elem *point, $elem *values, $elem *slots) {{\n    \
             $elem input[{}];\n    $copy(input, known, {terms});\n    $copy(input + {terms}, point, {});\n    \
             {function}(input, values, slots);\n}}\n",
            terms + 2 * n,
            2 * n
        );
    }
    let route = |route: Option<Route>| {
        route.map_or("{0, 0, 0}".into(), |r| {
            format!("{{{}, {}, {}u}}", r.degree, r.length, r.mirror)
        })
    };
    let counts = [
        lowered.solver.inputs(),
        n,
        shape.lengths.len(),
        terms,
        shape.counted,
        shape.count,
        shape.capacity,
        shape.width,
        shape.slots,
        shape.matrix_degree,
        shape.order(),
    ];
    text + &format!(
        "\nstatic const $shape $shape{k} = {{\n    {},\n    $lengths{k}, $exponents{k}, $balance{k}, $shifts{k},\n    {{{}}},\n    \
         {}, $eliminate{k}, {jacobian}\n}};\n",
        counts.map(|count| count.to_string()).join(", "),
        shape.routes.map(route).join(", "),
        lowered.coefficients
    )
}

fn stage(stage: &Stage) -> String {
    let Stage { function, inputs, groups } = stage;
    let run = format!(
        "        $elem input[{inputs}];\n        $copy(input, values, {inputs});\n        {function}(input, values, slots);\n"
    );
    groups.iter().fold(run, |text, group| {
        format!("{text}        $rescale(values + {}, {});\n", group.start, group.len())
    })
}

fn table(kind: &str, name: &str, mut values: Vec<i32>) -> String {
    // C has no empty arrays.
    values.resize(values.len().max(1), 0);
    let line = |values: &[i32]| values.iter().map(|value| format!(" {value},")).collect::<String>();
    let lines: Vec<String> = values.chunks(16).map(line).collect();
    format!("static const {kind} {name}[] = {{\n   {}\n}};\n", lines.join("\n   "))
}
