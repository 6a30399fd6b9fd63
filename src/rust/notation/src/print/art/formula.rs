//! Formulas of worked solutions in art.

use caracas_expr::Value;

use super::{Painter, Picture};
use crate::print::formula::{Pen, Sign};

impl Pen for Painter<'_> {
    type Mark = Picture;

    fn value(&mut self, value: &Value) -> Picture {
        self.entry(value)
    }

    fn sign(&self, [unicode, ascii, _]: Sign) -> Picture {
        self.charset.pick(unicode, ascii).into()
    }

    fn row(&self, marks: Vec<Picture>) -> Picture {
        Picture::row(marks)
    }

    fn parenthesised(&self, inside: Picture) -> Picture {
        self.charset.parenthesised(inside)
    }

    fn fraction(&self, above: Picture, below: Picture) -> Picture {
        self.charset.fraction(above, below)
    }

    fn raised(&self, base: Picture, exponent: Picture) -> Picture {
        base.raised(exponent)
    }

    fn root(&self, inside: Picture) -> Picture {
        self.charset.radical(inside, "")
    }

    fn limit(&self, goal: Picture) -> Picture {
        Picture::stack(["lim".into(), goal], 0).then(" ")
    }

    fn between(&self, [body, lower, upper]: [Picture; 3]) -> Picture {
        let body = self.charset.bracketed(body);
        let gap = Picture::new(vec![String::new(); body.height()], body.baseline);
        body.then(Picture::stack([upper, gap, lower], 1))
    }
}
