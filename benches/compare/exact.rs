//! Exact resultants and discriminants beside PARI and FLINT, each on one thread.

#![allow(unsafe_code, reason = "a foreign library is the peer; none of this is in the product")]

use std::ffi::{CStr, CString, c_char, c_int, c_long, c_void};
use std::process::Command;
use std::ptr::null_mut;

use eliminant::exact::{Algebra, Settings};
use eliminant::lang::Symbols;
use eliminant::ring::Rationals;
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::{flint, report};

/// The resultant in `x` of two polynomials, or the discriminant of one.
struct Problem {
    title: String,
    /// `x` comes first.
    names: Vec<String>,
    polys: Vec<String>,
}

/// A peer's seconds and its answer, which is empty if it was stopped.
type Answer = (f64, String);

/// The seconds after which PARI is stopped.
const PATIENCE: u32 = 60;

fn problems() -> Vec<Problem> {
    let mut rng = Pcg64Mcg::seed_from_u64(5);
    let mut dense = |monomials: &[String]| {
        let terms = monomials.iter().map(|m| format!("({})*{m}", rng.next_u32() as i32));
        terms.collect::<Vec<_>>().join(" + ")
    };
    let problem = |title: &str, names: &str, polys: &[String]| Problem {
        title: title.into(),
        names: names.split(' ').map(Into::into).collect(),
        polys: polys.to_vec(),
    };
    let plane: Vec<_> =
        (0..=20).flat_map(|i| (0..=20 - i).map(move |j| format!("x^{i}*y^{j}"))).collect();
    let generic = (0..=9).map(|k| format!("a{k}*x^{k}")).collect::<Vec<_>>().join(" + ");
    let mut all = vec![
        problem(
            "dense bivariate, total degree 20, 32 bits",
            "x y",
            &[dense(&plane), dense(&plane)],
        ),
        problem("generic discriminant, degree 9", "x a0 a1 a2 a3 a4 a5 a6 a7 a8 a9", &[generic]),
    ];
    for degree in [100, 1000] {
        let line: Vec<_> = (0..=degree).map(|i| format!("x^{i}")).collect();
        let title = format!("univariate, degree {degree}, 32 bits");
        all.push(problem(&title, "x", &[dense(&line), dense(&line)]));
    }
    let sparse = ["x^31 + a*x^7 + b".into(), "x^23 + c*x^5 + d".into()];
    all.push(problem("sparse: trinomials of degree 31 and 23, 4 parameters", "x a b c d", &sparse));
    all
}

pub fn run() {
    report::comparison("Exact resultants and discriminants over Z, one thread");
    let mut settings = Settings::default();
    settings.threads = 1;
    let algebra = Algebra::new(Rationals, settings);
    for problem in problems() {
        let mut symbols = Symbols::default();
        let mut parse = |text: &str| symbols.parse(Rationals, text).expect("a polynomial");
        parse("x");
        let polys: Vec<_> = problem.polys.iter().map(|text| parse(text)).collect();
        let mut answer = None;
        let ours = report::seconds(|| {
            answer = Some(match &polys[..] {
                [f, g] => algebra.resultant(f, g, 0),
                _ => algebra.discriminant(&polys[0], 0),
            });
        });
        let answer = answer.expect("it ran").expect("it is within the limits");
        for (peer, theirs) in [("PARI".into(), pari(&problem)), (flint::name(), by_flint(&problem))]
        {
            match theirs {
                Some((seconds, text)) if text.is_empty() => report::cells(&[
                    problem.title.clone(),
                    report::duration(ours),
                    peer,
                    format!("stopped after {}", report::duration(seconds)),
                    format!("over {}", report::three_digits(seconds / ours)),
                ]),
                Some((seconds, text)) => {
                    assert!(parse(&text) == answer, "{peer} disagrees on {}", problem.title);
                    report::versus(&problem.title, ours, &peer, Some(seconds));
                }
                None => report::versus(&problem.title, ours, &peer, None),
            }
        }
    }
}

/// The faster of PARI's default and its Ducos algorithm; the second is stopped once it has lost.
fn pari(problem: &Problem) -> Option<Answer> {
    let (definitions, calls) = match &problem.polys[..] {
        [f, g] => {
            (format!("f = {f}; g = {g};"), ["polresultant(f, g, x)", "polresultant(f, g, x, 2)"])
        }
        polys => (format!("f = {};", polys[0]), ["poldisc(f, x)", "polresultant(f, f', x, 2)"]),
    };
    let script = format!(
        "default(nbthreads, 1);\n{definitions}\n\
         timed(work) = my(start = getwalltime(), n = 0); \
           until(getwalltime() > start + 300, r = work(); n++); (getwalltime() - start) / n / 1000.;\n\
         best = alarm({PATIENCE}, timed(() -> {})); answer = r;\n\
         if(type(best) == \"t_ERROR\", best = {PATIENCE}; answer = \"\");\n\
         other = alarm(ceil(best), timed(() -> {}));\n\
         if(type(other) != \"t_ERROR\", best = min(best, other));\n\
         printf(\"%.9f\\n\", best); print(answer); quit\n",
        calls[0], calls[1]
    );
    let file = tempfile::NamedTempFile::new().ok()?;
    std::fs::write(&file, script).ok()?;
    let output =
        report::output(Command::new("gp").args(["-q", "-f", "-s", "2G"]).arg(file.path()))?;
    let (seconds, answer) = output.split_once('\n')?;
    Some((seconds.parse().ok()?, answer.trim().into()))
}

/// Calls the FLINT function of this name with arguments of these types.
macro_rules! call {
    ($name:literal ($($argument:expr => $kind:ty),*) $(-> $result:ty)?) => {
        flint::function::<unsafe extern "C" fn($($kind),*) $(-> $result)?>($name)?($($argument),*)
    };
}

type Object = *mut c_void;

/// `fmpz_poly_resultant` for one unknown, and otherwise the `fmpz_mpoly` functions.
fn by_flint(problem: &Problem) -> Option<Answer> {
    let texts =
        |all: &[String]| all.iter().map(|s| CString::new(&s[..]).ok()).collect::<Option<Vec<_>>>();
    let (names, polys) = (texts(&problem.names)?, texts(&problem.polys)?);
    let names: Vec<*const c_char> = names.iter().map(|name| name.as_ptr()).collect();
    // Zeroed storage, larger than any of the structures; zero is also a valid `fmpz`.
    let mut storage = [[0u64; 512]; 7];
    let [context, result, f, g, dense_f, dense_g, number] =
        storage.each_mut().map(|words| words.as_mut_ptr().cast::<c_void>());
    let (count, names) = (names.len() as c_long, names.as_ptr());
    // SAFETY: the types are those of FLINT 3's headers, and every object is initialised before use.
    unsafe {
        call!("fmpz_mpoly_ctx_init"(context => Object, count => c_long, 0 => c_int));
        for poly in [result, f, g] {
            call!("fmpz_mpoly_init"(poly => Object, context => Object));
        }
        for (poly, text) in [f, g].into_iter().zip(&polys) {
            let status = call!("fmpz_mpoly_set_str_pretty"(poly => Object, text.as_ptr() => *const c_char,
                names => *const *const c_char, context => Object) -> c_int);
            assert_eq!(status, 0, "FLINT reads the polynomial");
        }
        let is_dense = count == 1;
        for (dense, poly) in [(dense_f, f), (dense_g, g)].into_iter().filter(|_| is_dense) {
            call!("fmpz_poly_init"(dense => Object));
            call!("fmpz_mpoly_get_fmpz_poly"(dense => Object, poly => Object, 0 => c_long,
                context => Object) -> c_int);
        }
        let work = || {
            if is_dense {
                call!("fmpz_poly_resultant"(number => Object, dense_f => Object, dense_g => Object));
            } else if polys.len() == 2 {
                call!("fmpz_mpoly_resultant"(result => Object, f => Object, g => Object, 0 => c_long,
                    context => Object) -> c_int);
            } else {
                call!("fmpz_mpoly_discriminant"(result => Object, f => Object, 0 => c_long,
                    context => Object) -> c_int);
            }
            Some(())
        };
        let seconds = report::seconds(|| work().expect("FLINT has the function"));
        let text = match is_dense {
            true => {
                call!("fmpz_get_str"(null_mut() => Object, 10 => c_int, number => Object) -> *const c_char)
            }
            false => {
                call!("fmpz_mpoly_get_str_pretty"(result => Object, names => *const *const c_char,
                context => Object) -> *const c_char)
            }
        };
        Some((seconds, CStr::from_ptr(text).to_str().ok()?.into()))
    }
}
