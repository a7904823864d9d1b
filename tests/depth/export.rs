//! JSON reads back, and faulty JSON is refused with its place.

use eliminant::circuit::{Builder, Goal};
use eliminant::export::{Format, display, from_json};
use eliminant::ring::{F64, Ring};
use eliminant::{ErrorKind, Options};

use crate::common::{PRIMES, Random, compiled, matrix_problem};
use crate::{assert_same_values, random_circuit};

#[test]
fn json_reads_back_in_any_order() {
    let mut random = Random::new(12);
    let rank = compiled(&matrix_problem(3, 3, "[rank(M), m0/7]"), Goal::Depth, Some(3));
    let circuits: Vec<_> = (0..100).map(|_| random_circuit(&mut random)).collect();
    for circuit in circuits.iter().chain([rank.circuit()]) {
        let text = display(circuit, Format::Json).to_string();
        let mut json: serde_json::Value = serde_json::from_str(&text).unwrap();
        json["nodes"].as_array_mut().unwrap().reverse();
        json["nodes"]
            .as_array_mut()
            .unwrap()
            .sort_by_key(|n| n["id"].as_u64().filter(|_| n["op"] == "input"));
        for text in [text, format!("{json:#}")] {
            let again = from_json(&text, &Options::default()).unwrap();
            assert_eq!(again.circuit().modulus(), circuit.modulus());
            assert!(again.circuit().products() <= circuit.products(), "{text}");
            assert_same_values(
                circuit,
                again.circuit(),
                circuit.modulus().unwrap_or(PRIMES[13]),
                &mut random,
                &text,
            );
        }
    }
}

#[test]
fn any_name_is_escaped() {
    let (builder, name) = (Builder::new(), "<a>&\"é\"\\\n\u{1}");
    let x = builder.input(name);
    builder.output(name, builder.mul(&x, &x));
    let circuit = builder.finish().unwrap();
    let text = |format| display(&circuit, format).to_string();
    assert!(text(Format::GraphMl).contains(">&lt;a&gt;&amp;&#34;é&#34;\\&#10;\u{fffd}<"));
    assert!(text(Format::Dot).contains("label=\"<a>&amp;\\\"é\\\"\\\\\\n\u{fffd}\""));
    assert!(text(Format::Svg).contains("&lt;a&gt;&amp;") && !text(Format::Svg).contains("<a>"));
    let again = from_json(&text(Format::Json), &Options::default()).unwrap();
    assert!(again.circuit().input_names().chain(again.circuit().output_names()).eq([name; 2]));
}

fn document(nodes: &str) -> String {
    format!("{{\"outputs\": [{{\"name\": \"r\", \"node\": 0}}],\n\"nodes\": [{nodes}]}}")
}

#[test]
fn constants_are_exact_and_options_apply() {
    let text = document(
        r#"{"id": 0, "op": "mul", "args": ["x", "x", "x", "c"], "note": {"any": [1]}},
           {"id": "x", "op": "input"}, {"id": "c", "op": "const", "value": -2.5e-1}"#,
    );
    let mut options = Options::default();
    assert_eq!(from_json(&text, &options).unwrap().circuit().eval(&F64, &[2.0]).unwrap(), [-2.0]);
    (options.goal, options.modulus) = (Goal::Depth, Some(13));
    let compiled = from_json(&text, &options).unwrap();
    assert_eq!((compiled.circuit().depth(), compiled.circuit().modulus()), (2, Some(13)));
    options.modulus = Some(2);
    assert!(from_json(&text, &options).unwrap_err().message().contains("no value modulo 2"));
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let links = (0..50_000).map(|k| format!(r#"{{"id": {k}, "op": "neg", "args": [{}]}},"#, k + 1));
    let text = document(&(links.collect::<String>() + r#"{"id": 50000, "op": "input"}"#));
    assert_eq!(from_json(&text, &Options::default()).unwrap().circuit().gates(), 0);
}

#[test]
fn faults_are_named_and_placed() {
    let cases = [
        (r#"{"id": 0, "op": "neg", "args": [0]}"#, "cycle"),
        (r#"{"id": 0, "op": "neg", "args": [1]}, {"id": 1, "op": "add", "args": [0, 0]}"#, "cycle"),
        (r#"{"id": 0, "op": "neg", "args": [99999999999999999999999]}"#, "no node has this id"),
        (r#"{"id": 0, "op": "input"}, {"id": 0, "op": "input"}"#, "another node"),
        (r#"{"id": 0, "op": "input", "name": "1"}, {"id": 1, "op": "input"}"#, "another input"),
        (r#"{"id": 0, "op": "div"}"#, "`op` must be"),
        (r#"{"id": 0, "op": "sub", "args": [0]}"#, "needs 2 in `args`, not 1"),
        (r#"{"id": 0, "op": "const"}"#, "the key `value`"),
        (r#"{"id": 0, "op": "const", "value": "1/0"}"#, "zero"),
        (r#"{"id": 0, "op": "const", "value": "x"}"#, "a constant is"),
        (r#"{"id": 0, "op": "const", "value": 1e999999999999}"#, "not a number"),
        (r#"{"id": 0, "id": 1, "op": "input"}"#, "twice"),
        (r#"{"id": [0], "op": "input"}"#, "a string or a number"),
        (r#"{"id": 0, "op": "input", "x": [1,]}"#, "not valid JSON"),
    ];
    for (nodes, cause) in cases {
        let error = from_json(&document(nodes), &Options::default()).unwrap_err();
        assert!(error.message().contains(cause), "{nodes}: {error}");
        assert_eq!((error.kind(), error.position().unwrap().0), (ErrorKind::Input, 2), "{nodes}");
    }
    let whole = document(r#"{"id": 0, "op": "input", "name": "é\u00e9"}"#);
    for (end, _) in whole.char_indices() {
        assert!(from_json(&whole[..end], &Options::default()).is_err(), "{}", &whole[..end]);
    }
}
