//! Compiled solvers: success rates, agreement with the exact solver, and P3P beside lambda-twist.

#[path = "../../tests/solvers/planted.rs"]
mod planted;
#[path = "../../tests/solvers/reference.rs"]
mod reference;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use cv_core::nalgebra::{Matrix3, Point3, Rotation3, Unit, Vector3};
use cv_core::sample_consensus::Estimator;
use cv_core::{FeatureWorldMatch, Projective, WorldPoint};
use eliminant::Compiled;
use eliminant::emit::{self, Numbers};
use eliminant::ring::{F32, F64};
use eliminant::roots::{Solutions, Solver, Status};
use lambda_twist::LambdaTwist;

use crate::report::{self, duration, three_digits};
use planted::{Draw, PROBLEMS, Problem, Runner};

const INSTANCES: u32 = 100_000;
const EXACT_SAMPLE: usize = 200;
const TIMED: usize = 2000;

pub fn run() {
    let columns = [
        "problem",
        "compiles in",
        "f64 found",
        "f64 ok",
        "f32 found",
        "f32 ok",
        "same set as exact",
        "f64 tape",
    ];
    report::table("Compiled solvers on 100,000 planted instances, in the least scratch", &columns);
    PROBLEMS.iter().for_each(rates);
    poses();
}

fn compile(problem: &Problem) -> Compiled {
    eliminant::compile(problem.source, &Default::default()).expect("the problem compiles")
}

fn percent(share: f64) -> String {
    format!("{:.3}%", 100.0 * share)
}

fn rates(problem: &Problem) {
    let start = Instant::now();
    let tape = compile(problem).to_tape();
    let mut cells = vec![problem.name.into(), duration(start.elapsed().as_secs_f64())];
    let mut double = Runner::new(&tape, F64, |x| x, false);
    cells.extend(double.rates(problem, INSTANCES, 1e-6).map(percent));
    cells.extend(
        Runner::new(&tape, F32, |x| x as f32, false).rates(problem, INSTANCES, 1e-3).map(percent),
    );

    let mut draw = Draw::new(11);
    let rows: Vec<Vec<f64>> = (0..TIMED).map(|_| (problem.instance)(&mut draw).0).collect();
    let agreeing = rows[..EXACT_SAMPLE].iter().filter(|params| {
        let (status, found) = double.solve(params);
        let exact = reference::exact(problem.source, &tape, params, None);
        status == Status::Ok
            && exact.is_some_and(|exact| reference::differences(&found, &exact, 1e-8) == [0, 0])
    });
    cells.push(format!("{} of {EXACT_SAMPLE}", agreeing.count()));

    let solver = Solver::load(&tape).expect("the tape holds a solver");
    let mut out = vec![0.0; solver.capacity() * solver.unknowns()];
    let mut scratch = vec![0.0; solver.least_scratch_len()];
    let all = || {
        rows.iter()
            .for_each(|row| _ = black_box(solver.solve_into(&F64, row, &mut out, &mut scratch)))
    };
    cells.push(duration(report::seconds(all) / TIMED as f64));
    report::cells(&cells);
}

type Vector = Vector3<f64>;
/// The rotation and the translation from the world to the camera.
type Pose = (Matrix3<f64>, Vector);
/// Writes the depths of each solution and returns their number.
type Depths<'a> = &'a mut dyn FnMut(&[f64; 6], &mut [[f64; 3]; 8]) -> usize;

struct Scene {
    bearings: [Unit<Vector>; 3],
    landmarks: [Vector; 3],
    pose: Pose,
}

impl Scene {
    fn new(draw: &mut Draw) -> Self {
        let [axis, translation] = [(); 2].map(|()| Vector::from_fn(|_, _| draw.normal()));
        let rotation = Rotation3::new(axis).into_inner();
        let seen = [(); 3].map(|()| Vector::from(draw.landmark()));
        let landmarks = seen.map(|point| rotation.transpose() * (point - translation));
        Self { bearings: seen.map(Unit::new_normalize), landmarks, pose: (rotation, translation) }
    }

    /// Every pose with the landmarks in view, from the solver's depths.
    fn ours(&self, depths: Depths<'_>, each: &mut dyn FnMut(Pose)) {
        let (bearings, world) = (&self.bearings, &self.landmarks);
        let pair =
            |i: usize, j: usize| [bearings[i].dot(&bearings[j]), (world[i] - world[j]).norm()];
        let ([a, b], [c, d], [e, f]) = (pair(0, 1), pair(0, 2), pair(1, 2));
        let frame = |points: &[Vector; 3]| {
            let (u, v) = (points[1] - points[0], points[2] - points[0]);
            Matrix3::from_columns(&[u, v, u.cross(&v)])
        };
        let Some(inverse) = frame(world).try_inverse() else { return };
        let mut found = [[0.0; 3]; 8];
        let count = depths(&[a, b, c, d, e, f], &mut found);
        for depth in found[..count].iter().filter(|depth| depth.iter().all(|&s| s > 0.0)) {
            let seen = [0, 1, 2].map(|k| *bearings[k] * depth[k]);
            let rotation = frame(&seen) * inverse;
            each((rotation, seen[0] - rotation * world[0]));
        }
    }

    fn theirs(&self, each: &mut dyn FnMut(Pose)) {
        let point = |k: usize| WorldPoint::from_point(Point3::from(self.landmarks[k]));
        let matches = [0, 1, 2].map(|k| FeatureWorldMatch(self.bearings[k], point(k)));
        for pose in LambdaTwist::new().estimate(matches.into_iter()) {
            each((pose.0.rotation.into_inner(), pose.0.translation.vector));
        }
    }
}

/// The seconds a scene, and the share of scenes whose pose is found within 1e-6.
fn measure(scenes: &[Scene], mut solve: impl FnMut(&Scene, &mut dyn FnMut(Pose))) -> (f64, f64) {
    let found = scenes.iter().filter(|scene| {
        let (mut error, (rotation, translation)) = (f64::INFINITY, scene.pose);
        solve(scene, &mut |(r, t)| {
            error = error.min((r - rotation).norm() + (t - translation).norm())
        });
        error < 1e-6
    });
    let share = found.count() as f64 / scenes.len() as f64;
    let all =
        || scenes[..TIMED].iter().for_each(|scene| solve(scene, &mut |pose| _ = black_box(pose)));
    (report::seconds(all) / TIMED as f64, share)
}

fn poses() {
    let mut draw = Draw::new(3);
    let scenes: Vec<Scene> = (0..INSTANCES).map(|_| Scene::new(&mut draw)).collect();
    report::table(
        "A full P3P pose in f64",
        &["solver", "time", "times lambda-twist's", "pose found"],
    );
    let peer = measure(&scenes, Scene::theirs);
    let row = |name: &str, (time, share): (f64, f64)| {
        report::cells(&[name.into(), duration(time), three_digits(time / peer.0), percent(share)]);
    };
    row("lambda-twist", peer);

    let compiled =
        compile(PROBLEMS.iter().find(|problem| problem.name == "p3p").expect("P3P is listed"));
    let folder = tempfile::tempdir().expect("a scratch folder");
    match generated(&compiled, folder.path()) {
        Some(mut depths) => {
            row("generated Rust", measure(&scenes, |scene, each| scene.ours(&mut depths, each)))
        }
        None => report::cells(&["generated Rust", "rustc is missing", "", ""].map(String::from)),
    }
    let tape = compiled.to_tape();
    let solver = Solver::load(&tape).expect("the tape holds a solver");
    let mut scratch = vec![0.0; solver.least_scratch_len()];
    let mut depths = |params: &[f64; 6], out: &mut [[f64; 3]; 8]| {
        let found: Solutions<f64, 3, 8> =
            solver.solve(&F64, params, &mut scratch).expect("the sizes fit");
        out[..found.len()].copy_from_slice(&found);
        found.len()
    };
    row("tape", measure(&scenes, |scene, each| scene.ours(&mut depths, each)));
}

const ENTRY: &str = "
#[unsafe(no_mangle)]
pub extern \"C\" fn p3p(params: &[f64; 6], out: &mut [[f64; 3]; 8]) -> usize {
    let found = solve(params, &mut [0.0; LEAST_WORK]);
    out[..found.len()].copy_from_slice(&found);
    found.len()
}";

/// Builds the generated Rust as a library, and loads it.
#[allow(unsafe_code)]
fn generated(
    compiled: &Compiled,
    folder: &std::path::Path,
) -> Option<impl FnMut(&[f64; 6], &mut [[f64; 3]; 8]) -> usize + use<>> {
    std::fs::write(folder.join("p3p.rs"), emit::rust(compiled, Numbers::F64).ok()? + ENTRY).ok()?;
    let flags =
        ["--edition=2024", "--crate-type=cdylib", "-Copt-level=3", "-Ccodegen-units=1", "p3p.rs"];
    report::output(Command::new("rustc").args(flags).current_dir(folder))?;
    type Entry = extern "C" fn(&[f64; 6], &mut [[f64; 3]; 8]) -> usize;
    // SAFETY: the library was just built from `ENTRY`, which has this type, and stays loaded.
    let entry = unsafe {
        let library =
            libloading::Library::new(folder.join(format!("{DLL_PREFIX}p3p{DLL_SUFFIX}"))).ok()?;
        *Box::leak(Box::new(library)).get::<Entry>(b"p3p").ok()?
    };
    Some(move |params: &[f64; 6], out: &mut [[f64; 3]; 8]| entry(params, out))
}
