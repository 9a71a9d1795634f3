//! Random formulas over the whole language, as text.

use fastrand::Rng;

use crate::logic::Sort;

pub const PREDICATES: &str = "
    predicate IsStrict[List]
      IsStrict[<>] := true
      IsStrict[a :: U] := a < U and IsStrict[U]
    predicate IsDistinct[List]
      IsDistinct[<>] := true
      IsDistinct[a :: U] := a not in U and IsDistinct[U]
    predicate IsFalling[List]
      IsFalling[<>] := true
      IsFalling[<a>] := true
      IsFalling[a :: b :: U] := b <= a and IsFalling[b :: U]
    predicate IsHeap[Tree]
      IsHeap[Leaf] := true
      IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]
    predicate Avoids[Elem, List]
      Avoids[a, <>] := true
      Avoids[a, b :: U] := forall x (x = a implies x != b) and Avoids[a, U]
    predicate IsPrefix[List, List]
      IsPrefix[<>, Y] := true
      IsPrefix[a :: U, <>] := false
      IsPrefix[a :: U, b :: V] := a = b and IsPrefix[U, V]
    predicate HasParity[List, Bool]
      HasParity[<>, p] := p
      HasParity[a :: U, p] := HasParity[U, not p]
";

pub struct Writer {
    pub rng: Rng,
    /// The opaque terms to build on.
    pub terms: Vec<(String, Sort)>,
}

impl Writer {
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    pub fn formula(&mut self, depth: usize) -> String {
        match self.rng.u8(..12) {
            0 | 1 => format!("not ({})", self.formula(depth)),
            2..=4 if depth > 0 => {
                let connective = self.pick(&["and", "or", "implies", "iff"]);
                format!("({} {connective} {})", self.formula(depth - 1), self.formula(depth - 1))
            }
            5 if depth > 0 => {
                let bound = ["x", "y"][depth % 2];
                // Listed twice, so that the body is likely to mention it.
                self.terms.extend(vec![(bound.to_owned(), Sort::Elem); 2]);
                let (range, connective) = (self.collection(), self.pick(&["implies", "implies", "iff", "or"]));
                let body = self.formula(depth - 1);
                self.terms.truncate(self.terms.len() - 2);
                format!("forall {bound} ({bound} in {range} {connective} {body})")
            }
            _ => loop {
                if let Some(atom) = self.atom() {
                    break atom;
                }
            },
        }
    }

    /// Nothing if the kind drawn needs a sort that no term has.
    fn atom(&mut self) -> Option<String> {
        Some(match self.rng.u8(..16) {
            0..=3 => format!("{} {} {}", self.ordered()?, self.pick(&["<=", "<"]), self.ordered()?),
            4 | 5 => format!("{} in {}", self.opaque(Sort::Elem)?, self.collection()),
            6..=8 => format!("{} = {}", self.bag(), self.bag()),
            9 | 10 => {
                let sort = self.pick(&[Sort::Elem, Sort::List, Sort::Tree]);
                format!("{} = {}", self.opaque(sort)?, self.term(sort)?)
            }
            11 | 12 => format!("{} {} {}", self.size(), self.pick(&["=", "<=", "<"]), self.size()),
            _ => match self.rng.u8(..8) {
                0..=2 => {
                    let name = self.pick(&["IsSorted", "IsSorted", "IsStrict", "IsDistinct", "IsFalling"]);
                    format!("{name}[{}]", self.term(Sort::List)?)
                }
                3 => format!("{}[{}]", self.pick(&["IsSearchTree", "IsHeap"]), self.term(Sort::Tree)?),
                4 => format!("Avoids[{}, {}]", self.opaque(Sort::Elem)?, self.term(Sort::List)?),
                5 => format!("IsPrefix[{}, {}]", self.term(Sort::List)?, self.term(Sort::List)?),
                6 => format!("HasParity[{}, {}]", self.term(Sort::List)?, self.opaque(Sort::Bool)?),
                _ => self.opaque(Sort::Bool)?,
            },
        })
    }

    pub fn opaque(&mut self, sort: Sort) -> Option<String> {
        let fitting: Vec<_> = self.terms.iter().filter(|(_, own)| *own == sort).collect();
        self.rng.choice(fitting).map(|(text, _)| text.clone())
    }

    fn term(&mut self, sort: Sort) -> Option<String> {
        let opaque = self.opaque(sort)?;
        Some(match (sort, self.rng.u8(..10), self.opaque(Sort::Elem)) {
            (Sort::List, 0, _) => "<>".to_owned(),
            (Sort::Tree, 0, _) => "Leaf".to_owned(),
            (Sort::List, 1 | 2, Some(head)) => format!("{head} :: {}", self.term(sort)?),
            (Sort::Tree, 1 | 2, Some(root)) => format!("Node[{}, {root}, {}]", self.term(sort)?, self.term(sort)?),
            _ => opaque,
        })
    }

    fn collection(&mut self) -> String {
        let sort = self.pick(&[Sort::List, Sort::Tree]);
        let other = if sort == Sort::List { Sort::Tree } else { Sort::List };
        self.term(sort).or_else(|| self.term(other)).unwrap_or_else(|| "<>".to_owned())
    }

    fn ordered(&mut self) -> Option<String> {
        match self.rng.u8(..9) {
            0..=3 => self.opaque(Sort::Elem),
            4 => Some(self.bag()),
            _ => Some(self.collection()),
        }
    }

    fn bag(&mut self) -> String {
        match (self.rng.u8(..7), self.opaque(Sort::Elem)) {
            (0 | 1, _) => format!("{} + {}", self.bag(), self.bag()),
            (2, Some(element)) => format!("{{{element}}}"),
            _ => format!("M[{}]", self.collection()),
        }
    }

    fn size(&mut self) -> String {
        match self.rng.u8(..8) {
            0 | 1 => format!("{} + {}", self.size(), self.size()),
            2 | 3 => self.rng.u8(..3).to_string(),
            4 => format!("Size[{}]", self.bag()),
            _ => format!("Size[{}]", self.collection()),
        }
    }
}
