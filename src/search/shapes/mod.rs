//! What an invariant allows of the shape of a value, whatever its elements are, and how pieces can be put
//! together to meet it. It guesses from small specimens, and proves nothing.

mod arrange;
mod classes;
mod describe;
mod drift;
mod erase;
mod invariant;
mod rows;

pub use arrange::{Ordering, Skeleton};
pub use classes::{Class, Classes, Shapes, each_of};
pub use describe::{Point, is, within};
pub use drift::Direction;
pub use erase::{erased, is_about_elements};
pub use invariant::{Form, Invariant, Slot, of_fields, values_of};
