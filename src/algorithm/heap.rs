//! The evaluator's memory: twelve bytes to a cell, with a compacting collector.

use crate::logic::{Constructor, Sort, Value};

/// A cell's index with the top bit set; or else an element's rank, 0 for an empty collection or
/// `false`, 1 for `true`. Algorithms only compare elements, so their ranks can stand for them.
pub type Word = u32;

const CELL: Word = 1 << 31;

pub struct Heap {
    /// A cell only points to older cells.
    cells: Vec<[Word; 3]>,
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
        Self { cells: Vec::new(), elements }
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub fn build(&mut self, fields: [Word; 3]) -> Word {
        self.cells.push(fields);
        (self.cells.len() - 1) as Word | CELL
    }

    pub fn fields(&self, cell: Word) -> [Word; 3] {
        self.cells[(cell & !CELL) as usize]
    }

    /// Keeps what `roots` reach, and updates them. Age orders the cells, so two sweeps do it.
    pub fn collect(&mut self, roots: &mut [Word]) {
        let mut moved_to = vec![0; self.cells.len()];
        roots.iter().filter_map(|&root| index(root)).for_each(|live| moved_to[live] = CELL);
        for cell in (0..self.cells.len()).rev() {
            if moved_to[cell] != 0 {
                self.cells[cell].into_iter().filter_map(index).for_each(|live| moved_to[live] = CELL);
            }
        }
        let mut kept = 0;
        for cell in 0..self.cells.len() {
            if moved_to[cell] != 0 {
                self.cells[kept] = self.cells[cell].map(|word| index(word).map_or(word, |old| moved_to[old]));
                moved_to[cell] = kept as Word | CELL;
                kept += 1;
            }
        }
        self.cells.truncate(kept);
        roots.iter_mut().for_each(|root| *root = index(*root).map_or(*root, |old| moved_to[old]));
    }

    pub fn store(&mut self, value: &Value) -> Word {
        let mut done: Vec<Word> = Vec::new();
        let mut work = vec![(value, false)];
        while let Some((value, fields_done)) = work.pop() {
            let arity = value.fields().len();
            match value {
                Value::Elem(element) => done.push(self.elements.partition_point(|other| other < element) as Word),
                Value::Unit(constructor) => done.push((*constructor == Constructor::True).into()),
                Value::Cell(_) if fields_done => {
                    let first = done.len() - arity;
                    let cell = self.build(std::array::from_fn(|field| done[first + field % arity]));
                    done.truncate(first);
                    done.push(cell);
                }
                Value::Cell(_) => {
                    work.push((value, true));
                    work.extend(value.fields().iter().rev().map(|field| (field, false)));
                }
            }
        }
        done[0]
    }

    pub fn load(&self, word: Word, sort: Sort) -> Value {
        let mut done: Vec<Value> = Vec::new();
        let mut work = vec![(word, sort, false)];
        while let Some((word, sort, fields_done)) = work.pop() {
            let value = match (sort, sort.constructors()) {
                (Sort::Bool, _) => Value::truth(word != 0),
                (_, &[empty, _]) if word == 0 => Value::Unit(empty),
                (_, &[_, full]) if fields_done => {
                    Value::construct(full, done.drain(done.len() - full.fields().len()..))
                }
                (_, &[_, full]) => {
                    work.push((word, sort, true));
                    work.extend(self.fields(word).into_iter().zip(full.fields()).rev().map(|(w, &s)| (w, s, false)));
                    continue;
                }
                _ => Value::Elem(self.elements[word as usize]),
            };
            done.push(value);
        }
        done.swap_remove(0)
    }
}
