//! The evaluator's memory: a word for each field and one for the constructor, with a compacting collector.

use crate::logic::{Constructor, Sort, Value};

/// A cell's index with the top bit set; or else an element's rank, a small number, or the tag of a
/// constructor without fields. Algorithms only compare elements, so their ranks can stand for them.
pub type Word = u32;

const CELL: Word = 1 << 31;
const ARITY_BITS: u32 = 15;
/// A number that reaches the top bit of a word is a cell of this many digits, each `DIGIT_BITS` wide.
const DIGITS: Word = 3;
const DIGIT_BITS: u32 = 31;
/// How many cells a loaded value may have beyond those of the heap, by writing shared ones out again.
const MAX_REPEATED: usize = 4 << 20;

/// A constructor's place among those of its sort, above its number of fields.
pub fn tag(constructor: Constructor) -> Word {
    (constructor.index() << ARITY_BITS | constructor.fields().len()) as Word
}

/// Whether a tag has room for its number of fields.
pub fn has_tag(constructor: Constructor) -> bool {
    constructor.fields().len() < 1 << ARITY_BITS
}

fn arity(tag: Word) -> usize {
    tag as usize % (1 << ARITY_BITS)
}

pub struct Heap {
    /// A cell is its fields and then its tag, whose index it goes by. It only points to older cells.
    words: Vec<Word>,
    /// The input's distinct elements, in order.
    elements: Vec<i64>,
}

fn index(word: Word) -> Option<usize> {
    (word & CELL != 0).then_some((word & !CELL) as usize)
}

impl Heap {
    pub fn for_input(args: &[Value]) -> Self {
        let mut elements: Vec<i64> = args.iter().flat_map(Value::elements).collect();
        elements.sort_unstable();
        elements.dedup();
        Self { words: Vec::new(), elements }
    }

    /// In words.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    #[inline]
    pub fn build(&mut self, tag: Word, fields: impl Iterator<Item = Word>) -> Word {
        self.words.extend(fields);
        self.words.push(tag);
        (self.words.len() - 1) as Word | CELL
    }

    #[inline]
    pub fn store_number(&mut self, number: u64) -> Word {
        if number < u64::from(CELL) {
            return number as Word;
        }
        self.build(DIGITS, (0..DIGITS).rev().map(|place| (number >> (place * DIGIT_BITS)) as Word & !CELL))
    }

    #[inline]
    pub fn number(&self, word: Word) -> u64 {
        match self.fields(word) {
            [] => word.into(),
            digits => digits.iter().fold(0, |high, &digit| high << DIGIT_BITS | u64::from(digit)),
        }
    }

    /// The tag of a value that a constructor built.
    #[inline]
    pub fn tag(&self, word: Word) -> Word {
        index(word).map_or(word, |cell| self.words[cell])
    }

    #[inline]
    pub fn fields(&self, word: Word) -> &[Word] {
        index(word).map_or(&[], |cell| &self.words[cell - arity(self.words[cell])..cell])
    }

    /// Keeps what `roots` reach, and updates them. Age orders the cells, so two sweeps do it.
    pub fn collect(&mut self, roots: &mut [Word]) {
        let mut moved_to = vec![0; self.words.len()];
        roots.iter().filter_map(|&root| index(root)).for_each(|live| moved_to[live] = CELL);
        for cell in (0..self.words.len()).rev() {
            if moved_to[cell] != 0 {
                let fields = self.fields(cell as Word | CELL);
                fields.iter().filter_map(|&field| index(field)).for_each(|live| moved_to[live] = CELL);
            }
        }
        let mut kept = 0;
        for cell in 0..self.words.len() {
            if moved_to[cell] != 0 {
                for from in cell - arity(self.words[cell])..=cell {
                    self.words[kept] = index(self.words[from]).map_or(self.words[from], |old| moved_to[old]);
                    kept += 1;
                }
                moved_to[cell] = (kept - 1) as Word | CELL;
            }
        }
        self.words.truncate(kept);
        roots.iter_mut().for_each(|root| *root = index(*root).map_or(*root, |old| moved_to[old]));
    }

    pub fn store(&mut self, value: &Value) -> Word {
        let mut done: Vec<Word> = Vec::new();
        let mut work = vec![(value, false)];
        while let Some((value, fields_done)) = work.pop() {
            match (value, value.constructor()) {
                (Value::Elem(element), _) => done.push(self.elements.partition_point(|other| other < element) as Word),
                (Value::Nat(number), _) => done.push(self.store_number(*number)),
                (Value::Unit(constructor), _) => done.push(tag(*constructor)),
                (_, Some(constructor)) if fields_done => {
                    let cell = self.build(tag(constructor), done.drain(done.len() - value.fields().len()..));
                    done.push(cell);
                }
                _ => {
                    work.push((value, true));
                    work.extend(value.fields().iter().rev().map(|field| (field, false)));
                }
            }
        }
        done[0]
    }

    /// Nothing if cells are shared so much that the value would be too large to write out.
    pub fn load(&self, word: Word, sort: Sort) -> Option<Value> {
        let mut cells_left = self.words.len() + MAX_REPEATED;
        let mut done: Vec<Value> = Vec::new();
        let mut work = vec![(word, sort, false)];
        while let Some((word, sort, fields_done)) = work.pop() {
            if matches!(sort, Sort::Elem | Sort::Nat) {
                done.push(if sort == Sort::Nat {
                    Value::Nat(self.number(word))
                } else {
                    Value::Elem(self.elements[word as usize])
                });
                continue;
            }
            let (constructor, fields) =
                (sort.constructors()[(self.tag(word) >> ARITY_BITS) as usize], self.fields(word));
            if fields_done || fields.is_empty() {
                let value = Value::construct(constructor, done.drain(done.len() - fields.len()..));
                done.push(value);
            } else {
                cells_left = cells_left.checked_sub(1)?;
                work.push((word, sort, true));
                work.extend(fields.iter().zip(constructor.fields()).rev().map(|(&field, &sort)| (field, sort, false)));
            }
        }
        done.pop()
    }
}
