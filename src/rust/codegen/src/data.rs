//! Indexed symbols as data. `R/data.R` has the checks that a function from `as_func()` calls.

use caracas_expr::Expr;

use crate::{AtNan, Code, Layout, Names, Node, Translator, name_of};

impl Names {
    /// The statements that check each sample against its size.
    pub fn sample_checks(&self) -> Vec<Code> {
        let check = |(name, size): (&String, &Expr)| {
            let mut translator = Translator::new(self, Layout::Formula);
            translator.at_nan = AtNan::Nan;
            let (vector, size) = (Code::Name(name.clone()), translator.formula(size));
            let size = Code::block(translator.statements(size));
            Code::call("<-", [vector.clone(), Code::call("as_sample", [vector, size])])
        };
        self.samples.iter().map(check).collect()
    }
}

impl Translator<'_> {
    pub(crate) fn indexed(&mut self, args: &[Expr]) -> Node {
        let indices = self.nodes(&args[1..]);
        let index = if let [only] = indices[..] { only } else { self.graph.call("cbind", indices) };
        let access = match self.names.samples.contains_key(&name_of(&args[0])) {
            true => "observed",
            // In a piece, the condition may keep an index in range.
            false if self.names.is_function && !self.graph.is_tentative => "element",
            false => "[",
        };
        let vector = self.node(&args[0]);
        self.graph.call(access, [vector, index])
    }
}
