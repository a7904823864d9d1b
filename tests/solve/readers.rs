//! The file formats, as people save them.

use eliminant::lang::decode_text;
use eliminant::solve::System;

const FILES: [&str; 7] = [
    "x, y\n0\nx^2 + 1/2*y^2 - 4,\nx*y\n - 1",
    "# An ellipse; café\n\n x ,\ty \n\n0\nx**2+0.5*y**2-4, # one, two\nx*y-1,\n\n",
    " 2 \n x**2 + 5.0E-01*y**2\n - 4;\n x*y - 1;\n\nTITLE : it's x; (or y\n\nTHE SOLUTIONS :\n4 2\n",
    "2 2\nx^2 + .5*y^2 + (-4 + 0.0E+00*I); x*y + i*i;",
    "vars x, y\nf = x² + y²/2\noutput points = solve([f = 4, x*y = 1], [x, y])",
    "vars x, y\nx^2 + y^2/2 = 4\nx*y = 1",
    "x^2 + y^2/2 = 4,\nx*y = 1",
];

#[test]
fn every_format_and_encoding_gives_one_system() {
    let wanted = crate::system(&["2*x^2 + y^2 - 8", "x*y - 1"], &[], None);
    for text in FILES {
        let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let latin1 = text.replace('²', "^2").chars().map(|c| c as u8).collect();
        let retyped = [("\n", "\r\n"), ("\n", "\r"), (" ", "\u{a0}"), (" ", "\t"), ("\n", "\n\n")];
        let variants = retyped.map(|(from, to)| text.replace(from, to).into_bytes());
        for bytes in variants.into_iter().chain([utf16, latin1, format!("\u{feff}{text}").into()]) {
            assert_eq!(
                System::parse(&decode_text(&bytes), None).as_ref(),
                Ok(&wanted),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn names_and_fields_are_kept() {
    let system = System::parse("_xx[2], i, E\n7\n_xx[2] - 1/2, i - 9, E", None).unwrap();
    assert_eq!((system.unknowns().join(" "), system.modulus()), ("_xx[2] i E".into(), Some(7)));
    assert_eq!(crate::listed(&system), ["4, 2, 0 * 1"]);
    assert_eq!(System::parse("x\n0\nx - 9", Some(5)).unwrap().modulus(), Some(5));
    assert!(System::parse("1\nx - i;", None).unwrap().is_complex());
}

#[test]
fn mistakes_name_their_line_and_cause() {
    for (text, line, cause) in [
        ("x, y\n0\nx - 1\ny - 2", 4, "expected `,`"),
        ("x, y\n0\nx - 1,,\ny", 3, "expected a number"),
        ("x1, y\n0\nx1,\nxl - y", 4, "did you mean `x1`"),
        ("x, x\n0\nx", 1, "twice"),
        ("x y\n0\nx", 1, "between commas"),
        ("x, y\nx - 1,\ny", 2, "characteristic"),
        ("x\n91\nx", 2, "not prime"),
        ("x\n7\nx/7", 3, "modulo 7"),
        ("x\n7\nx - i", 3, "imaginary unit"),
        ("2\nx + y;\nx - y", 1, "only 1 end"),
        ("1\nx - 1;\nx - 2;", 1, "more follow"),
        ("2\nx + y;\nx - z;", 1, "write `2 3`"),
        ("2 3\nx + y;\nx - y;", 1, "there are 2"),
        ("1\n1/x;", 2, "divisor"),
        ("params a\nvars x\noutput s = solve([x - a], [x])", 1, "eliminant eval"),
        ("vars x, y\noutput s = solve([x - y], [x])", 2, "`y` is not among"),
        ("vars x\ns = solve([x], [x])\nt = solve([x], [x])", 3, "only one"),
    ] {
        let error = System::parse(text, None).unwrap_err();
        assert!(error.message().contains(cause), "{text:?}: {error}");
        assert_eq!(error.position().map(|(line, _)| line), Some(line), "{text:?}: {error}");
    }
    assert!(System::parse("x\n7\nx", Some(5)).unwrap_err().message().contains("modulo 7"));
}

#[test]
fn damaged_files_never_panic() {
    let mut random = crate::common::Random::new(6);
    let alphabet: Vec<char> = ",;#()[]=^*/-+.0129xyiE \n\r\u{a0}²".chars().collect();
    for text in FILES.repeat(300) {
        let mut characters: Vec<char> = text.chars().collect();
        for _ in 0..=random.below(3) {
            let place = random.below(characters.len() as u64) as usize;
            characters[place] = alphabet[random.below(alphabet.len() as u64) as usize];
        }
        let text = String::from_iter(characters);
        if let Err(error) = System::parse(&text, None) {
            assert!(error.render("file", &text).contains(error.message()), "{text:?}");
        }
    }
}
