use caracas_arith::{Number, Random};
use caracas_expr::{Domain, Expr, Value};
use caracas_notation::{DecodeError, decode, encode, expr, text, value};
use caracas_runtime::budget::{self, Stop};
use caracas_testing::scaled;

use crate::samples::{deep, on_small_stack, sample};

/// [`fixture`] as format 1 wrote it. Never regenerate this file: add another for a later format.
const FORMAT_1: &[u8] = include_bytes!("format-1.bin");

/// A value with every kind of number, node and collection.
fn fixture() -> Value {
    Value::Tuple(vec![
        value("Matrix([[2^100, -1/3], [0.1, pi*I + E]])"),
        value("[σ^y*f(x, y[i]), Max(x, y), gamma(x), CRootOf(x^5 + x + 3, 2), 1 + O(x^2)]"),
        value(
            "Piecewise((Integral(x, (x, 0, oo)), x > 0 & y != 1), (Limit(1/x, x, 0, '-'), True))",
        ),
        value("Sum(1/k, (k, 1, n)) + Product(k, (k, 1, n)) + Subs(Derivative(f(x), x), x, 0)"),
        (Expr::symbol_in("p", Domain::POSITIVE) + 1).scaled_outside(&Number::from(2)).into(),
    ])
}

/// The bytes with a checksum that fits them.
fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.truncate(bytes.len() - 4);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

#[test]
fn format_1_stays_readable() {
    assert_eq!(decode(FORMAT_1), Ok(fixture()));
    assert_eq!(encode(&fixture()), FORMAT_1);
}

#[test]
fn values_come_back_unchanged() {
    let mut random = Random::new(3);
    for _ in 0..1500 {
        let original = Value::from(sample(&mut random, 3));
        assert_eq!(decode(&encode(&original)).as_ref(), Ok(&original), "{}", text(&original));
    }
}

#[test]
fn factored_forms_stay_factored() {
    let factored = expr("x + 1").scaled_outside(&Number::from(2));
    for original in [factored.sin(), expr("y").pow(&factored), &factored * expr("y"), factored] {
        assert_eq!(decode(&encode(&original.clone().into())), Ok(original.into()));
    }
}

#[test]
fn sharing_is_kept() {
    let doubled = Value::from((0..80).fold(expr("x"), |inner, _| inner.sin() + inner.cos()));
    let bytes = encode(&doubled);
    assert!(bytes.len() < 3000);
    assert!(decode(&bytes) == Ok(doubled));
}

#[test]
fn deep_nesting_is_stored() {
    on_small_stack(|| assert!(decode(&encode(&deep().into())) == Ok(deep().into())));
}

#[test]
fn damage_is_noticed() {
    for place in 0..FORMAT_1.len() {
        let mut bytes = FORMAT_1.to_vec();
        bytes[place] ^= 4;
        assert!(decode(&bytes).is_err() && decode(&FORMAT_1[..place]).is_err());
    }
}

#[test]
fn bytes_from_a_later_release_are_told_apart() {
    let bytes = encode(&value("erf(x)"));
    let changed = |place: usize, byte: u8| {
        let mut bytes = bytes.clone();
        bytes[place] = byte;
        decode(&resealed(bytes))
    };
    assert_eq!(changed(4, 2), Err(DecodeError::Newer(2)));
    let name = bytes.windows(3).position(|window| window == b"erf").unwrap();
    assert_eq!(changed(name, b'z'), Err(DecodeError::Unknown("zrf".into())));
}

#[test]
fn no_bytes_make_the_reader_panic() {
    let mut random = Random::new(4);
    for _ in 0..scaled(5000) {
        let mut bytes = FORMAT_1.to_vec();
        for _ in 0..random.range(1, 3) {
            let place = random.range(5, bytes.len() as i64 - 5) as usize;
            let bound = *random.pick(&[4, 40, 256]);
            bytes[place] = random.below(bound) as u8;
        }
        let bytes = resealed(bytes);
        let read = || budget::attempt(1_000_000, || decode(&bytes).map(|value| text(&value)));
        let outcome = budget::run(budget::never, read);
        assert!(!matches!(outcome, Err(Stop::Bug(_))), "{outcome:?} from {bytes:?}");
    }
}
