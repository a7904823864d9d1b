//! Systems of many shapes, none of which the compiler was written for.

/// Each line has the parameters, the unknowns and the equations.
const SYSTEMS: &str = "\
a, b | x | a*x = b
a, b, c | x | a*x^2 + b*x + c
p, q | x | x^3 + p*x + q
a0..a5 | x | a0 + a1*x + a2*x^2 + a3*x^3 + a4*x^4 + a5*x^5
a, b | x | x^4 + a*x^2 + b
a, b | x | x^5 + a*x^3 + b*x
a, b | x | (x - a)^2*(x - b)
a, b, c | x | (x - a)*(x - b), (x - a)*(x - c)
a0..a5 | x, y | a0*x + a1*y = a2, a3*x + a4*y = a5
a0..a11 | x, y, z | a0*x + a1*y + a2*z = a3, a4*x + a5*y + a6*z = a7, a8*x + a9*y + a10*z = a11
a, b, c, r | x, y | a*x + b*y = c, x^2 + y^2 = r^2
a, b, r, c, d, s | x, y | (x - a)^2 + (y - b)^2 = r^2, (x - c)^2 + (y - d)^2 = s^2
a, b | x, y | x^2 = a, y^2 = b
a, b | x, y | x + y = a, x*y = b
a, b | x, y | x^2 + y^2 = a, x*y = b
a, b | x, y | x^2 - y^2 = a, 2*x*y = b
a, b | x, y | x*y = a, x^2*y + y = b
a, b | x, y | (x - a)^2, (y - b)^2
a, b | x, y | (x + y - a)^2, x*y = b
a, b, c | x, y | y^2 = x^3 + a*x + b, y = c*x + 1
a, b, c, d | x, y | x^3 + a*x*y + y^3 = b, x^2*y + c*y^2 + x = d
a, b, c, d | x, y | x^4 + a*y^3 + x*y = b, y^4 + c*x^2*y + x = d
a, b, p, q | x, y | b^2*x^2 + a^2*y^2 = a^2*b^2, a^2*y*(x - p) = b^2*x*(y - q)
a, b, c | x, y, z | x + y + z = a, x*y + y*z + z*x = b, x*y*z = c
a, b, c | x, y, z | x*y = a, y*z = b, z*x = c
a, b, c | x, y, z | x^2 + y + z = a, x + y^2 + z = b, x + y + z^2 = c
a, b, c | x, y, z | x^3 + y*z = a, y^3 + x + z = b, z^2 + x*y = c
a, b, c | l, x, y | a*x + b*y = l*x, b*x + c*y = l*y, x^2 + y^2 = 1
a, b, c, d | w, x, y, z | w^2 + x*y = a, x^2 + y*z + w = b, y^2 + z*w + x = c, z^2 + w*x + y = d
l, m, px, py | c1, s1, c2, s2 | c1^2 + s1^2 = 1, c2^2 + s2^2 = 1, l*c1 + m*(c1*c2 - s1*s2) = px, l*s1 + m*(s1*c2 + c1*s2) = py
px, py | c1, s1, c2, s2 | c1^2 + s1^2 = 1, c2^2 + s2^2 = 1, 1.5*c1 + 0.5*c2 = px, 1.5*s1 + 0.5*s2 = py
h, l, m, px, py, pz | c1, s1, c2, s2, c3, s3 | c1^2 + s1^2 = 1, c2^2 + s2^2 = 1, c3^2 + s3^2 = 1, c1*(h + l*c2 + m*(c2*c3 - s2*s3)) = px, s1*(h + l*c2 + m*(c2*c3 - s2*s3)) = py, l*s2 + m*(s2*c3 + c2*s3) = pz
px, py, pz | r, c, s, z | c^2 + s^2 = 1, r*c = px, r*s = py, z = pz
a, b, c, p, q, r | x, y, u, v | u^2 + v^2 = 1, x^2 + y^2 = p^2, (x + u - a)^2 + (y + v)^2 = q^2, (x - v - b)^2 + (y + u - c)^2 = r^2
a, b, c, d, p, q | x, y, r | x^2 + y^2 = r^2, (x - a)^2 + (y - b)^2 = (r + p)^2, (x - c)^2 + (y - d)^2 = (r + q)^2
a, b, c, t0..t3 | x, y, z, t | x^2 + y^2 + z^2 = (t - t0)^2, (x - a)^2 + y^2 + z^2 = (t - t1)^2, x^2 + (y - b)^2 + z^2 = (t - t2)^2, x^2 + y^2 + (z - c)^2 = (t - t3)^2
a, b, p, q, r | x, y | x^2 + y^2 = p, (x - a)^2 + y^2 = q, x^2 + (y - b)^2 = r
a, b | x, y | x^2 = a^2, y^2 = b^2, x*y = a*b
a0..a5 | x, y | a0*x + y = a1, a2*x + y = a3, a4*x + y = a5
a0..a7 | x, y | a0*x*y + a1*x + a2*y + a3, a4*x*y + a5*x + a6*y + a7
a0..a5 | x, y, z | x*y + a0*x + a1, y*z + a2*y + a3, z*x + a4*z + a5";

pub fn source(params: &str, unknowns: &str, equations: &str) -> String {
    format!("params {params}\nvars {unknowns}\noutput found = solve([{equations}], [{unknowns}])\n")
}

/// The systems above and the six of `circuits/`, as problem files.
pub fn sources() -> impl Iterator<Item = String> {
    let listed = SYSTEMS.lines().map(|line| {
        let parts: Vec<&str> = line.split(" | ").collect();
        source(parts[0], parts[1], parts[2])
    });
    listed.chain(super::planted::PROBLEMS.iter().map(|problem| problem.source.into()))
}
