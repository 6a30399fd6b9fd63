//! Handles that R has taken apart. `c(1, x$pyobj)` and `unlist(list(x, y))` find no method, and
//! give the stored bytes as numbers or strings. Their checksum tells them from a user's own.

use std::rc::Rc;

use caracas_expr::Value;
use caracas_notation::{decode, stored_length};
use caracas_operations::{Atom, Input, Vector};

/// The list of atoms and expressions that was meant, or the vector itself if it holds no handle.
pub fn gathered(vector: Vector) -> Input {
    let atoms = &vector.atoms;
    let length_at = |place: usize| stored_length(bytes(&atoms[place..]));
    if (0..atoms.len()).all(|place| length_at(place).is_none()) {
        return Input::Vector(vector);
    }
    let lost = || Input::Other("the bytes into which R has turned one; use `list()`".into());
    if vector.shape.is_some() {
        return lost();
    }
    let (mut place, mut items) = (0, Vec::new());
    while place < atoms.len() {
        let name = vector.names.get(place).cloned().flatten();
        let Some(length) = length_at(place) else {
            items.push((name, atoms[place].clone().into()));
            place += 1;
            continue;
        };
        let Ok(value) = decode(&Vec::from_iter(bytes(&atoms[place..place + length]))) else {
            return lost();
        };
        let name = name.as_deref().and_then(own_name).filter(|_| value.as_scalar().is_some());
        let entries = value.entries().into_iter().map(|entry| Rc::new(Value::from(entry.clone())));
        items.extend(entries.map(|entry| (name.clone(), Input::Value(entry))));
        place += length;
    }
    Input::List(items)
}

/// The first atoms, as far as they are bytes. R writes a byte as two hexadecimal digits.
fn bytes(atoms: &[Atom]) -> impl Iterator<Item = u8> + Clone {
    atoms.iter().map_while(|atom| match atom {
        &Atom::Real(real) if f64::from(real as u8) == real => Some(real as u8),
        Atom::Text(digits) if digits.len() == 2 => u8::from_str_radix(digits, 16).ok(),
        _ => None,
    })
}

/// R calls the first byte of `p` either `p1` or `p.pyobj1`.
fn own_name(first: &str) -> Option<String> {
    let name = first.strip_suffix('1')?;
    (name != "pyobj").then(|| name.strip_suffix(".pyobj").unwrap_or(name).into())
}
