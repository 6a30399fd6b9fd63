//! The characters of each kind of art, and the large signs made of them.

use super::picture::{Delimiter, Picture};

/// The characters that may be used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::print) enum Charset {
    Unicode,
    Ascii,
}

impl Charset {
    pub fn pick<T>(self, unicode: T, ascii: T) -> T {
        if self == Charset::Unicode { unicode } else { ascii }
    }

    pub(super) fn parenthesised(self, inside: Picture) -> Picture {
        let unicode = [['(', '⎛', '⎜', '⎝'], [')', '⎞', '⎟', '⎠']];
        inside.between(self.pick(unicode, [['(', '/', '|', '\\'], [')', '\\', '|', '/']]))
    }

    pub(super) fn bracketed(self, inside: Picture) -> Picture {
        inside
            .between(self.pick([['[', '⎡', '⎢', '⎣'], [']', '⎤', '⎥', '⎦']], [['['; 4], [']'; 4]]))
    }

    pub(super) fn bar(self) -> Delimiter {
        [self.pick('│', '|'); 4]
    }

    /// With a brace on the left. The brace has an odd height, so that it has a middle.
    pub(super) fn braced(self, inside: Picture) -> Picture {
        let half = inside.height() / 2;
        let [top, filling, middle, bottom] = self.pick(['⎧', '⎪', '⎨', '⎩'], ['/', '|', '<', '\\']);
        let piece = |index| match index {
            _ if half == 0 => '{',
            0 => top,
            _ if index == half => middle,
            _ if index == 2 * half => bottom,
            _ => filling,
        };
        Picture::new((0..=2 * half).map(|index| piece(index).into()).collect(), half)
            .then(inside.centred())
    }

    pub(super) fn fraction(self, above: Picture, below: Picture) -> Picture {
        let line = self.pick("─", "-").repeat(above.width().max(below.width()));
        Picture::stack([above, line.into(), below], 1)
    }

    /// Under a radical sign, with `index` in its crook.
    pub(super) fn radical(self, inside: Picture, index: &str) -> Picture {
        let [falling, rising] = self.pick(['╲', '╱'], ['\\', '/']);
        let (height, indent) = (inside.height(), index.chars().count().max(2) - 2);
        let stroke = |row: usize| {
            let above_foot = height - row;
            let start = match above_foot {
                0 => return format!("{}{falling}{rising}", " ".repeat(indent)),
                1 => index,
                _ => "",
            };
            let end = if row == 0 { ' ' } else { rising };
            let line = format!("{start:width$}{end}", width = indent + above_foot + 1);
            line.trim_end().to_owned()
        };
        let sign = Picture::new((0..=height).map(stroke).collect(), inside.baseline + 1);
        sign.then(Picture::stack(["_".repeat(inside.width() + 2).into(), inside], 1))
    }

    /// An integral sign for a body of this height.
    pub(super) fn integral(self, height: usize) -> Picture {
        let [top, filling, bottom] = self.pick(["⌠", "⎮", "⌡"], ["  /", " |", "/"]);
        let mut lines = vec![filling.to_owned(); height + self.pick(0, 2)];
        lines.insert(0, top.into());
        lines.push(bottom.into());
        Picture::new(lines, 0).centred()
    }

    /// A capital sigma for a body of this height.
    pub(super) fn sigma(self, height: usize) -> Picture {
        let half = (height + self.pick(3, 2)) / 2;
        let slope = |c: char| (0..half).map(move |indent| format!("{}{c}", " ".repeat(indent)));
        let mut lines = vec!["_".repeat(half + 1)];
        if self == Charset::Unicode {
            lines.extend(slope('╲').chain(slope('╱').rev()));
            lines.push("‾".repeat(half + 1));
        } else {
            lines.push(format!("\\{}`", " ".repeat(half)));
            lines.extend(slope('\\').skip(1));
            lines.extend((height % 2 == 1).then(|| format!("{})", " ".repeat(half))));
            lines.extend(slope('/').skip(1).rev());
            lines.push(format!("/{},", "_".repeat(half)));
        }
        Picture::new(lines, half + 1)
    }

    /// A capital pi for a body of this height.
    pub(super) fn pi(self, height: usize) -> Picture {
        let gap = (height + 2) * 5 / 3 - 4;
        let [beam, joint, leg] = self.pick(["─", "┬", "│"], ["_", "_", "|"]);
        let mut lines = vec![format!(" {leg}{}{leg}", " ".repeat(gap)); height + 2];
        lines[0] = format!("{beam}{joint}{}{joint}{beam}", beam.repeat(gap));
        Picture::new(lines, 1 + height / 2)
    }
}
