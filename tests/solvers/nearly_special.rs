//! Parameters a hair beside special ones, where a solution lies far away.

use eliminant::ring::F64;
use eliminant::roots::Status;

use crate::planted::Runner;
use crate::reference::{differences, exact};
use crate::{tape, zoo};

/// The parameters, the equations in `x` and `y`, and a special row whose last value is moved.
const SYSTEMS: [(&str, &str, &[f64]); 4] = [
    ("a, b", "x*y = a, x*y + x = b", &[1.0, 1.0]),
    ("b, a", "x*y = a, x^2*y + y = b", &[1.0, 0.0]),
    ("a, b", "x + a*y = 1, x + b*y = 2", &[2.0, 2.0]),
    ("a, b", "x*y - x + a*y = 0, y + x + b = 0", &[1.0, 2.0]),
];

#[test]
fn a_remote_solution_is_listed_or_the_list_is_not_vouched_for() {
    for (params, equations, special) in SYSTEMS {
        let source = zoo::source(params, "x, y", equations);
        let tape = tape(&source);
        let mut runner = Runner::new(&tape, F64, |x| x, true);
        assert_eq!(runner.solve(special).0, Status::Ok, "{equations}");
        for bits in (4..=40).step_by(3) {
            let row = [special[0], special[1] + 0.5f64.powi(bits)];
            let exact = exact(&source, &tape, &row.map(|x| format!("{x:.40}")), None).unwrap();
            let (status, found) = runner.solve(&row);
            let [missing, extra] = differences(&found, &exact, 1e-2);
            assert!(
                extra == 0 && (missing == 0 || status == Status::Degenerate && bits > 15),
                "{equations} at {row:?}: {status} {found:?}"
            );
        }
    }
}
