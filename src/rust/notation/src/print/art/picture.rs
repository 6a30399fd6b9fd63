//! Rectangles of text that are joined side by side or stacked.

use caracas_runtime::budget::spend;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Lines of one width. Pictures set side by side are aligned at their baselines.
#[derive(Clone)]
pub(in crate::print) struct Picture {
    lines: Vec<String>,
    width: usize,
    pub baseline: usize,
}

/// A delimiter that stretches: its form on one line, then its top, filling and bottom.
pub(super) type Delimiter = [char; 4];

impl From<&str> for Picture {
    fn from(text: &str) -> Picture {
        Picture::new(vec![text.into()], 0)
    }
}

impl From<String> for Picture {
    fn from(text: String) -> Picture {
        Picture::new(vec![text], 0)
    }
}

impl Picture {
    /// The lines, padded on the right.
    pub fn new(mut lines: Vec<String>, baseline: usize) -> Picture {
        let width = lines.iter().map(|line| line.width()).max().unwrap_or(0);
        for line in &mut lines {
            *line += &" ".repeat(width - line.width());
        }
        Picture { lines, width, baseline }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// The text, if it is one line.
    pub fn as_line(&self) -> Option<&str> {
        (self.height() == 1).then(|| self.lines[0].as_str())
    }

    pub fn at(self, baseline: usize) -> Picture {
        Picture { baseline, ..self }
    }

    /// With the baseline half way down.
    pub fn centred(self) -> Picture {
        let middle = self.height() / 2;
        self.at(middle)
    }

    /// Side by side.
    pub fn row(parts: impl IntoIterator<Item = Picture>) -> Picture {
        let parts: Vec<Picture> = parts.into_iter().collect();
        let baseline = parts.iter().map(|part| part.baseline).max().unwrap_or(0);
        let height =
            parts.iter().map(|part| baseline - part.baseline + part.height()).max().unwrap_or(1);
        let mut lines = vec![String::new(); height];
        for part in &parts {
            spend((height * (1 + part.width / 16)) as u64);
            let blank = " ".repeat(part.width);
            for (index, line) in lines.iter_mut().enumerate() {
                let own = (index + part.baseline).checked_sub(baseline);
                *line += own.and_then(|own| part.lines.get(own)).unwrap_or(&blank);
            }
        }
        Picture { lines, width: parts.iter().map(Picture::width).sum(), baseline }
    }

    /// Side by side, with a separator.
    pub fn list(parts: impl IntoIterator<Item = Picture>, separator: &str) -> Picture {
        Picture::row(parts.into_iter().flat_map(|part| [separator.into(), part]).skip(1))
    }

    /// One above the other and centred, with the baseline of the part at `anchor`.
    pub fn stack(parts: impl Into<Vec<Picture>>, anchor: usize) -> Picture {
        let parts = parts.into();
        let width = parts.iter().map(Picture::width).max().unwrap_or(0);
        let baseline =
            parts[..anchor].iter().map(Picture::height).sum::<usize>() + parts[anchor].baseline;
        let lines = parts.into_iter().flat_map(|part| part.widened(width).lines).collect();
        Picture { lines, width, baseline }
    }

    /// Centred in `width` columns.
    pub fn widened(self, width: usize) -> Picture {
        let left = (width - self.width) / 2;
        self.padded(left, width - self.width - left)
    }

    pub fn padded(&self, left: usize, right: usize) -> Picture {
        let (before, after) = (" ".repeat(left), " ".repeat(right));
        let lines = self.lines.iter().map(|line| format!("{before}{line}{after}")).collect();
        Picture { lines, width: self.width + left + right, baseline: self.baseline }
    }

    /// This, then `next`.
    pub fn then(self, next: impl Into<Picture>) -> Picture {
        Picture::row([self, next.into()])
    }

    /// With `exponent` above and to the right.
    pub fn raised(self, exponent: Picture) -> Picture {
        let baseline = exponent.height() + self.baseline;
        self.then(exponent.at(baseline))
    }

    /// With `index` below and to the right.
    pub fn lowered(self, index: Picture) -> Picture {
        let (own, other) = (self.width, index.width);
        Picture::stack([self.padded(0, other), index.padded(own, 0)], 0)
    }

    /// A delimiter as tall as this.
    pub(super) fn delimiter(&self, [single, top, filling, bottom]: Delimiter) -> Picture {
        let last = self.height() - 1;
        let piece = |index| match index {
            _ if last == 0 => single,
            0 => top,
            _ if index == last => bottom,
            _ => filling,
        };
        Picture::new((0..=last).map(|index| piece(index).into()).collect(), self.baseline)
    }

    pub(super) fn between(self, [left, right]: [Delimiter; 2]) -> Picture {
        let (left, right) = (self.delimiter(left), self.delimiter(right));
        Picture::row([left, self, right])
    }

    /// The lines, cut into bands of at most `width` columns that `mark` connects.
    pub fn wrapped(self, width: usize, mark: char) -> Vec<String> {
        if self.width <= width {
            return self.lines;
        }
        let mut rests: Vec<&str> = self.lines.iter().map(String::as_str).collect();
        let mut out = Vec::new();
        loop {
            let before = if out.is_empty() { String::new() } else { format!("{mark} ") };
            let room = width - before.width() - 2;
            let band: Vec<&str> = rests.iter_mut().map(|rest| take_columns(rest, room)).collect();
            spend((band.len() * width) as u64);
            if rests.iter().all(|rest| rest.is_empty()) {
                out.extend(band.iter().map(|line| format!("{before}{line}")));
                return out;
            }
            out.extend(band.iter().map(|line| format!("{before}{line} {mark}")));
            if self.height() > 1 {
                out.push(String::new());
            }
        }
    }
}

fn take_columns<'a>(text: &mut &'a str, count: usize) -> &'a str {
    let mut used = 0;
    let end = text.find(|c: char| {
        used += c.width().unwrap_or(1);
        used > count
    });
    let (taken, rest) = text.split_at(end.unwrap_or(text.len()));
    *text = rest;
    taken
}
