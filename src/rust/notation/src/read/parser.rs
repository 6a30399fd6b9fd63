//! A recursive-descent parser with R's precedence, which builds values as it reads.
//!
//! ```text
//! equation    = disjunction ["=" disjunction]
//! disjunction = conjunction {"|" conjunction}
//! conjunction = negation {"&" negation}
//! negation    = ("!" | "~") negation | sum {relation sum}
//! sum         = product {("+" | "-") product}
//! product     = special {("*" | "/" | "%" | "//") special}
//! special     = signed {("%%" | "%/%" | "%*%") signed}
//! signed      = ("+" | "-" | "√") signed | postfix ["^" signed]
//! postfix     = primary {"!" | "[" items "]"}
//! primary     = number | name | name "(" arguments ")" | "(" items ")" | "[" items "]"
//! ```

use caracas_expr::{Expr, Kind, Value};
use caracas_runtime::limits::{Exceeded, Limit};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashSet;

use super::Scope;
use super::error::Fault;
use super::lexer::{Place, Token, Tokens};
use super::slips::{DECIMAL_COMMA, unexpected};
use crate::calls::{Argument, Call, Given, resolve};

/// SymPy multiplies from the left, and it shows: `2*(x + 1)*y` is `(2*x + 2)*y`. Past this many
/// factors the rest are multiplied at once, which keeps long products linear.
const PAIRWISE_FACTORS: usize = 32;

type Parsed<T = Value> = Result<T, Fault>;

pub(super) fn formula(text: &str, scope: &Scope) -> Parsed {
    let (tokens, factors) = (Tokens::new(text), FxHashSet::default());
    let mut parser = Parser { scope, tokens, last_name: None, depth: 0, factors };
    if *parser.peek() == Token::End {
        return Err(Fault::new(0, "the formula is empty"));
    }
    let value = parser.equation()?;
    if *parser.peek() == Token::End { Ok(value) } else { Err(parser.unexpected()) }
}

struct Parser<'a> {
    scope: &'a Scope<'a>,
    tokens: Tokens<'a>,
    /// The latest name that stood without arguments.
    last_name: Option<Place>,
    depth: u64,
    factors: FxHashSet<Expr>,
}

/// An operator, and where it stands.
type Placed = (&'static str, Place);

impl Parser<'_> {
    fn equation(&mut self) -> Parsed {
        let left = self.disjunction()?;
        let Some((_, place)) = self.take(&["="]) else { return Ok(left) };
        let right = self.disjunction()?;
        self.apply(("==", place), vec![left, right])
    }

    fn disjunction(&mut self) -> Parsed {
        self.chain(&["|"], |parser| parser.chain(&["&"], Self::negation))
    }

    fn negation(&mut self) -> Parsed {
        if let Some((_, place)) = self.take(&["!", "~"]) {
            let condition = self.nested(Self::negation)?;
            return self.apply(("!", place), vec![condition]);
        }
        let (start, mut left) = (self.tokens.place, self.sum()?);
        let mut comparisons = Vec::new();
        while let Some(relation) = self.take(&["==", "!=", "<", "<=", ">", ">="]) {
            let right = self.sum()?;
            comparisons.push(self.apply(relation, vec![left, right.clone()])?);
            left = right;
        }
        if comparisons.is_empty() { Ok(left) } else { self.apply(("&", start), comparisons) }
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.product()?];
        let place = self.tokens.place;
        while let Some(sign) = self.take(&["+", "-"]) {
            let term = self.product()?;
            terms.push(self.apply(sign, vec![term])?);
        }
        if terms.len() == 1 { Ok(terms.remove(0)) } else { self.apply(("+", place), terms) }
    }

    fn product(&mut self) -> Parsed {
        let mut factors = vec![self.special()?];
        let place = self.tokens.place;
        while let Some(operator) = self.take(&["*", "/", "%", "//"]) {
            let right = self.special()?;
            let is_long = |e: &Expr| e.symbolic_factors().len() > PAIRWISE_FACTORS;
            if matches!(operator.0, "*" | "/") && factors[0].as_scalar().is_some_and(is_long) {
                factors.push(self.apply(operator, vec![Expr::one().into(), right])?);
            } else {
                let left = self.multiply(factors, place)?;
                factors = vec![self.apply(operator, vec![left, right])?];
            }
        }
        self.multiply(factors, place)
    }

    fn multiply(&self, mut factors: Vec<Value>, place: Place) -> Parsed {
        if factors.len() == 1 { Ok(factors.remove(0)) } else { self.apply(("*", place), factors) }
    }

    fn special(&mut self) -> Parsed {
        self.chain(&["%%", "%/%", "%*%"], Self::signed)
    }

    fn signed(&mut self) -> Parsed {
        self.nested(|parser| {
            if let Some((prefix, place)) = parser.take(&["+", "-", "√"]) {
                let operand = parser.signed()?;
                let name = if prefix == "√" { "sqrt" } else { prefix };
                return parser.apply((name, place), vec![operand]);
            }
            let base = parser.postfix()?;
            let base = parser.shared(base);
            let Some(operator) = parser.take(&["^"]) else { return Ok(base) };
            let exponent = parser.signed()?;
            let power = parser.apply(operator, vec![base, exponent])?;
            Ok(parser.shared(power))
        })
    }

    /// Equal factors become one node, which saves memory and makes them quick to compare.
    fn shared(&mut self, value: Value) -> Value {
        let is_factor =
            |e: &&Expr| matches!(e.kind(), Kind::Symbol(_) | Kind::Power(..) | Kind::Call(..));
        let Some(factor) = value.as_scalar().filter(is_factor) else { return value };
        self.factors.get(factor).cloned().map(Value::from).unwrap_or_else(|| {
            self.factors.insert(factor.clone());
            factor.clone().into()
        })
    }

    fn postfix(&mut self) -> Parsed {
        let mut value = self.primary()?;
        while let Some((operator, place)) = self.take(&["!", "["]) {
            value = if operator == "[" {
                let indices = self.items("]", Self::equation)?;
                self.apply(("[", place), std::iter::once(value).chain(indices).collect())?
            } else {
                let name = if self.take(&["!"]).is_some() { "factorial2" } else { "factorial" };
                self.apply((name, place), vec![value])?
            };
        }
        Ok(value)
    }

    fn primary(&mut self) -> Parsed {
        let (last, place) = (self.tokens.last, self.tokens.place);
        match self.tokens.advance() {
            Token::Literal(literal) => Ok(literal.into()),
            Token::Name(name) | Token::Quoted(name) if self.take(&["("]).is_some() => {
                let arguments = self.items(")", Self::argument)?;
                self.resolve(&Call { name, arguments }, place)
            }
            Token::Name(name) if name == "NA" => {
                self.scope.declared(&name).ok_or_else(|| self.fault(place, "NA is a missing value"))
            }
            Token::Name(name) => {
                self.last_name = Some(place);
                Ok(self.scope.name(&name))
            }
            Token::Quoted(name) => {
                Ok(self.scope.declared(&name).unwrap_or_else(|| Expr::symbol(&name).into()))
            }
            Token::Operator("[") => {
                let items = self.items("]", Self::equation)?;
                self.apply(("list", place), items)
            }
            Token::Operator(open @ ("(" | "{")) => {
                let item = |parser: &mut Self| {
                    Ok((parser.equation()?, *parser.peek() == Token::Operator(",")))
                };
                let mut items = self.items(if open == "(" { ")" } else { "}" }, item)?;
                match items[..] {
                    [(_, has_comma)] if !has_comma => Ok(items.remove(0).0),
                    _ => self.apply(("Tuple", place), items.into_iter().map(|i| i.0).collect()),
                }
            }
            Token::Faulty(cause) => Err(self.fault(place, cause)),
            Token::Text(_) => Err(self.fault(place, "text in quotes is not a formula")),
            Token::Operator("|") => Err(self.fault(place, "unexpected `|`: write abs(x) for |x|")),
            Token::Operator(_) => {
                let found = self.tokens.spelling(place);
                Err(self.fault(place, format!("a value is missing before `{found}`")))
            }
            Token::End => {
                let last = self.tokens.spelling(last);
                Err(self.fault(place, format!("the formula ends too early, after `{last}`")))
            }
        }
    }

    fn argument(&mut self) -> Parsed<Argument> {
        let mut name = None;
        if let Token::Name(key) | Token::Quoted(key) = self.peek()
            && self.tokens.is_at_keyword()
        {
            name = Some(key.clone());
            self.tokens.advance();
            self.tokens.advance();
        }
        let given = if let Token::Text(text) = self.peek().clone() {
            self.tokens.advance();
            Given::Text(text)
        } else {
            Given::Value(self.equation()?)
        };
        Ok(Argument { name, given })
    }

    /// What follows an opening bracket, up to and including `close`.
    fn items<T>(&mut self, close: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.tokens.last;
        let mut items = Vec::new();
        while self.take(&[close]).is_none() {
            if *self.peek() == Token::End {
                let cause =
                    format!("this `{}` has no closing `{close}`", self.tokens.spelling(open));
                return Err(self.fault(open, cause));
            }
            items.push(item(self)?);
            let is_over = matches!(self.peek(), Token::Operator(found) if *found == close);
            if self.take(&[","]).is_none() && !is_over && *self.peek() != Token::End {
                return Err(self.unexpected());
            }
        }
        Ok(items)
    }

    /// Operands joined from the left by any of `operators`.
    fn chain(&mut self, operators: &[&str], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut left = operand(self)?;
        while let Some(operator) = self.take(operators) {
            let right = operand(self)?;
            left = self.apply(operator, vec![left, right])?;
        }
        Ok(left)
    }

    fn nested(&mut self, part: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let allowed = Limit::Depth.get();
        if self.depth > allowed {
            let exceeded = Exceeded { limit: Limit::Depth, allowed };
            return Err(self.fault(self.tokens.place, exceeded.to_string()));
        }
        self.depth += 1;
        let value = descend(|| part(self));
        self.depth -= 1;
        value
    }

    fn peek(&self) -> &Token {
        &self.tokens.next
    }

    fn take(&mut self, operators: &[&str]) -> Option<Placed> {
        let &Token::Operator(operator) = self.peek() else { return None };
        let place = self.tokens.place;
        operators.contains(&operator).then(|| {
            self.tokens.advance();
            (operator, place)
        })
    }

    fn apply(&self, (name, place): Placed, operands: Vec<Value>) -> Parsed {
        self.resolve(&Call::new(name, operands), place)
    }

    fn resolve(&self, call: &Call, place: Place) -> Parsed {
        resolve(call, self.scope).map_err(|error| {
            let is_suspect = !matches!(call.name.as_str(), "list" | "Matrix")
                && self.tokens.decimal_comma.is_some_and(|comma| comma + 3 >= place.index);
            let hint = if is_suspect { format!(" ({DECIMAL_COMMA})") } else { String::new() };
            self.fault(place, format!("{error}{hint}"))
        })
    }

    fn unexpected(&self) -> Fault {
        self.fault(self.tokens.place, unexpected(&self.tokens, self.last_name))
    }

    fn fault(&self, place: Place, cause: impl Into<String>) -> Fault {
        Fault::new(place.start, cause)
    }
}
