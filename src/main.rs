//! The binary, and its allocator. A search is mostly small allocations, which mimalloc makes in half the time.

use std::alloc::{GlobalAlloc, Layout};
use std::process::ExitCode;

use libmimalloc_sys::{mi_free, mi_malloc, mi_malloc_aligned, mi_option_set_default, mi_option_t, mi_realloc_aligned};

/// The `mimalloc` crate asks for alignment every time, which takes twice as long, and cannot set an option.
struct Mimalloc;

// SAFETY: these keep the contracts of C's functions, and every block of mimalloc is aligned to a word.
unsafe impl GlobalAlloc for Mimalloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match layout.align() <= size_of::<usize>() {
            true => unsafe { mi_malloc(layout.size()) }.cast(),
            false => unsafe { mi_malloc_aligned(layout.size(), layout.align()) }.cast(),
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { mi_free(block.cast()) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { mi_realloc_aligned(block.cast(), size, layout.align()) }.cast()
    }
}

#[global_allocator]
static ALLOCATOR: Mimalloc = Mimalloc;

/// `mi_option_purge_delay`: for how many milliseconds freed memory is kept from the system.
const PURGE_DELAY: mi_option_t = 15;

fn main() -> ExitCode {
    // Loading a long state would else give pages back, only to have them cleared and handed out again.
    // SAFETY: there is no other thread yet.
    unsafe { mi_option_set_default(PURGE_DELAY, 1000) };
    sortilege::main()
}
