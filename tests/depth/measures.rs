//! The netlist and its statistics, against petgraph and the bounds on any list schedule.

use eliminant::circuit::{Goal, Op};
use eliminant::ring::{Rational, Rationals};
use petgraph::Direction;
use petgraph::visit::EdgeRef;

use crate::common::{Random, compiled, matrix_problem};
use crate::random_circuit;

#[test]
fn the_graph_has_the_values_and_the_counts_of_its_circuit() {
    let mut random = Random::new(5);
    for case in 0..300 {
        let circuit = random_circuit(&mut random);
        let netlist = circuit.netlist();
        let (graph, stats) = (netlist.to_graph(), netlist.stats());
        if stats.degree.is_none_or(|degree| degree > 2000) {
            continue;
        }
        let row: Vec<Rational> =
            circuit.input_names().map(|_| random.between(-4, 4).into()).collect();
        let (mut values, mut paths) = (Vec::<Rational>::new(), Vec::<usize>::new());
        for node in graph.node_indices() {
            let edges = || graph.edges_directed(node, Direction::Incoming);
            let operand =
                |k: u8| &values[edges().find(|e| *e.weight() == k).unwrap().source().index()];
            paths.push(edges().map(|edge| paths[edge.source().index()] + 1).max().unwrap_or(0));
            values.push(match graph[node] {
                Op::Input => row[node.index()].clone(),
                Op::Add => operand(0) + operand(1),
                Op::Sub => operand(0) - operand(1),
                Op::Mul => operand(0) * operand(1),
                Op::Neg => -operand(0),
                _ => netlist.constant(node).unwrap().clone(),
            });
        }
        let outputs = (0..circuit.output_names().len()).flat_map(|k| netlist.output_nodes(k));
        let found: Vec<Rational> = outputs.map(|node| values[node.index()].clone()).collect();
        assert_eq!(found, circuit.eval(&Rationals, &row).unwrap(), "case {case}");

        let longest = paths.iter().copied().max().unwrap();
        assert_eq!([stats.depth, circuit.depth(), netlist.critical_path().len() - 1], [longest; 3]);
        assert_eq!([stats.gates, circuit.gates()], [paths.iter().filter(|&&p| p > 0).count(); 2]);
        assert_eq!(stats.products, graph.node_weights().filter(|&&op| op == Op::Mul).count());
        assert!(
            netlist.critical_path().windows(2).all(|pair| graph.contains_edge(pair[0], pair[1]))
        );
    }
}

#[test]
fn list_schedules_lie_within_grahams_bounds() {
    let compiled = compiled(&matrix_problem(9, 9, "charpoly(M, t)"), Goal::Size, None);
    let netlist = compiled.circuit().netlist();
    let (stats, processors) = (netlist.stats(), [1, 2, 3, 16, 100, 1024]);
    for (p, steps) in processors.into_iter().zip(netlist.steps(&processors)) {
        assert!(steps >= stats.depth.max(stats.gates.div_ceil(p)), "{steps} steps on {p}");
        assert!(steps <= stats.depth + (stats.gates - stats.depth) / p, "{steps} steps on {p}");
    }
    assert_eq!(netlist.steps(&[0]), [stats.depth]);
    assert_eq!(stats.degree, Some(9));
}

#[test]
fn the_longest_chain_runs_first() {
    let source = "params a, b, c, d\noutput r = [a*b, a*c, a*d, b*c, d^16]";
    // Level by level, the five gates of level 1 would take three steps and the rest three more.
    assert_eq!(compiled(source, Goal::Size, None).circuit().netlist().steps(&[2]), [4]);
}

#[test]
fn a_huge_degree_is_not_wrapped() {
    let compiled =
        compiled("params a\noutput r = (((a^65536)^65536)^65536)^65536", Goal::Size, None);
    let stats = compiled.circuit().netlist().stats();
    assert_eq!((stats.degree, stats.multiplicative_depth), (None, 64));
}
