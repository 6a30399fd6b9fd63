//! Steps, and the sentences that explain them.

use caracas_notation::Formula;

/// What is done, and what comes of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The explanation, without its final punctuation.
    pub sentence: Sentence,
    /// What is displayed below it, a line each.
    pub formulas: Vec<Formula>,
}

/// Words with mathematics among them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence(pub Vec<Phrase>);

/// A part of a sentence.
#[derive(Clone, Debug, PartialEq)]
pub enum Phrase {
    /// Plain words. They hold no name of the user's, and so need no escaping.
    Words(String),
    /// A short formula.
    Math(Formula),
}

/// A [`Sentence`] from words in which each `{}` stands for the next formula.
macro_rules! say {
    ($words:expr $(, $formula:expr)* $(,)?) => {
        $crate::Sentence::filled($words, vec![$($formula.into()),*])
    };
}
pub(crate) use say;

impl Step {
    pub(crate) fn new(sentence: Sentence, formulas: impl IntoIterator<Item = Formula>) -> Step {
        Step { sentence, formulas: formulas.into_iter().collect() }
    }
}

impl Sentence {
    pub(crate) fn filled(words: &str, formulas: Vec<Formula>) -> Sentence {
        let mut formulas = formulas.into_iter().map(Phrase::Math);
        let phrases = words.split("{}").flat_map(|words| {
            [Some(Phrase::Words(words.into())), formulas.next()].into_iter().flatten()
        });
        Sentence(phrases.collect())
    }

    /// This, followed by "a, b and c". What repeats is said once.
    pub(crate) fn listing(mut self, items: impl IntoIterator<Item = Sentence>) -> Sentence {
        let mut distinct: Vec<Sentence> = Vec::new();
        for item in items {
            if !distinct.contains(&item) {
                distinct.push(item);
            }
        }
        let count = distinct.len();
        for (place, item) in distinct.into_iter().enumerate() {
            let separator = if place + 1 == count { " and " } else { ", " };
            self.0.extend((place > 0).then(|| Phrase::Words(separator.into())));
            self.0.extend(item.0);
        }
        self
    }

    /// This, followed by more.
    pub(crate) fn then(mut self, more: Sentence) -> Sentence {
        self.0.extend(more.0);
        self
    }
}
