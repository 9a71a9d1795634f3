use insta::assert_snapshot;
use ratatui::style::Modifier;

use super::Driver;
use crate::syntax::Notation;
use crate::tui::keys::BINDINGS;

/// Keys that lead to each kind of screen.
const VIEWS: [&str; 14] = ["g", "V", "W", "v", "?", "a", "L", "m", "R", "E", "X", "* '", "r 3 space 1 enter t", "* q"];

fn sized(width: u16, height: u16) -> Driver {
    let mut driver = Driver::sorted();
    driver.size = (width, height);
    driver
}

#[test]
fn the_walk() {
    for (width, height) in [(120, 36), (80, 24)] {
        let mut driver = sized(width, height);
        assert_snapshot!(format!("opening-{width}"), driver.screen());
        assert_snapshot!(format!("step-{width}"), driver.enter("/lemma Insert").press("r").enter("3 1 2").screen());
        assert_snapshot!(format!("lemma-{width}"), driver.press("esc enter").screen());
    }
}

#[test]
fn windows() {
    assert_snapshot!("help", sized(80, 24).press("?").screen());
    assert_snapshot!("rewrites", sized(80, 24).press("r").enter("3 1 2").press("t G k").screen());
    assert_snapshot!("unsaved", sized(80, 24).press("* q").screen());
}

#[test]
fn ascii_covers_every_view() {
    for keys in VIEWS {
        let mut driver = sized(80, 24);
        driver.navigator.look.notation = Notation::Ascii;
        let screen = driver.press(keys).screen();
        assert!(screen.is_ascii() && !screen.contains("??"), "{screen}");
        if keys == "g" {
            assert_snapshot!("ascii", screen);
        }
    }
}

#[test]
fn every_view_survives_any_size() {
    for keys in VIEWS.into_iter().chain(["tab z", ":", "r 2 enter backtab"]) {
        let mut driver = Driver::sorted();
        let before = driver.press(keys).screen();
        for size in itertools::iproduct!([0, 1, 2, 3, 5, 9, 30, 60, 300], [0, 1, 2, 3, 4, 6, 12, 90]) {
            driver.size = size;
            driver.frame();
        }
        driver.size = (120, 36);
        assert_eq!(driver.screen().lines().next(), before.lines().next());
    }
}

#[test]
fn the_selection_shows_without_colour_in_every_theme() {
    let mut driver = Driver::sorted();
    for name in ["dark", "light", "high-contrast", "terminal"] {
        let frame = driver.press("T").shows(&format!("Theme: {name}")).frame();
        assert!(
            frame[(5, 2)].modifier.contains(Modifier::REVERSED) && !frame[(5, 3)].modifier.contains(Modifier::REVERSED)
        );
    }
}

#[test]
fn random_keys_never_lose_the_selection() {
    // These would write files, or measure every algorithm.
    let keys = BINDINGS.iter().filter(|binding| {
        !["save", "edit", "export", "algorithms", "command", "quit", "interrupt"].contains(&binding.name)
    });
    let keys: Vec<&str> =
        keys.filter_map(|binding| binding.keys.split(' ').next()).chain(["enter", "down", "esc", "esc"]).collect();
    for seed in 0..4 {
        let (mut random, mut driver) =
            (fastrand::Rng::with_seed(seed), if seed % 2 == 0 { sized(80, 24) } else { Driver::example("insert") });
        for _ in 0..300 {
            // A new copy reports its first slice, whatever the clock says.
            driver.shift = None;
            driver.advance();
            driver.press(keys[random.usize(..keys.len())]);
            // Saving from a question about unsaved work would write a file too.
            if driver.screen().contains("Unsaved work") {
                driver.press("y");
            }
            let (outline, row) = (driver.navigator.reading.outline(), driver.navigator.reading.selection());
            assert!(outline.parent(row).is_none_or(|parent| outline.children(parent).contains(&row)), "seed {seed}");
            assert!(outline.ancestors(row).all(|above| outline.is_open(above)), "seed {seed}");
        }
    }
}
