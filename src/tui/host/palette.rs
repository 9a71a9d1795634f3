//! The colours that a terminal has, and the nearest of them to those of a theme.

use ratatui::style::Color;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    None,
    Sixteen,
    Indexed,
    True,
}

/// In the order of their codes.
const NAMED: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};

impl Palette {
    /// From the environment alone: a terminal may never answer a question.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let term = variable("TERM").unwrap_or_default();
        let is_dec = term.strip_prefix("vt").is_some_and(|model| model.starts_with(|c: char| c.is_ascii_digit()));
        let is_monochrome =
            (is_dec && !term.contains("color")) || term.split('-').any(|part| matches!(part, "m" | "mono"));
        match variable("COLORTERM").as_deref() {
            _ if variable("NO_COLOR").is_some() || is_monochrome => Self::None,
            Some("truecolor" | "24bit") => Self::True,
            _ if term.contains("direct") => Self::True,
            _ if term.contains("256") => Self::Indexed,
            _ => Self::Sixteen,
        }
    }

    /// The parameters that select two colours, each after a semicolon.
    pub fn codes(self, foreground: Color, background: Color) -> String {
        let code = |colour: Color, base: u8| match (self.nearest(colour), self) {
            (Color::Reset, _) | (_, Self::None) => String::new(),
            (Color::Rgb(red, green, blue), _) => format!(";{};2;{red};{green};{blue}", base + 8),
            (Color::Indexed(index), _) => format!(";{};5;{index}", base + 8),
            (named, _) => {
                let index = NAMED.iter().position(|&known| known == named).unwrap_or(0) as u8;
                format!(";{}", base + index % 8 + index / 8 * 60)
            }
        };
        code(foreground, 30) + &code(background, 40)
    }

    fn nearest(self, colour: Color) -> Color {
        match (colour, self) {
            (Color::Indexed(index @ ..16), _) => NAMED[usize::from(index)],
            (Color::Indexed(index), Self::Sixteen) => by_hue(channels(index)),
            (Color::Rgb(red, green, blue), Self::Sixteen) => by_hue([red, green, blue]),
            (Color::Rgb(red, green, blue), Self::Indexed) => {
                let distance = |&index: &u8| -> u32 {
                    channels(index).iter().zip([red, green, blue]).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
                };
                (16..=255).min_by_key(distance).map_or(colour, Color::Indexed)
            }
            _ => colour,
        }
    }
}

/// The red, green and blue of an index from 16 up.
fn channels(index: u8) -> [u8; 3] {
    match index {
        232.. => [8 + (index - 232) * 10; 3],
        _ => [36, 6, 1].map(|place| (index - 16) / place % 6).map(|level| if level == 0 { 0 } else { 55 + level * 40 }),
    }
}

/// By hue rather than by distance, which would turn every soft colour grey.
fn by_hue(channels: [u8; 3]) -> Color {
    let (low, high) = (channels.into_iter().min().unwrap_or(0), channels.into_iter().max().unwrap_or(0));
    if high - low < 56 {
        return [Color::Black, Color::DarkGray, Color::Gray, Color::White][usize::from(low.midpoint(high) / 64)];
    }
    let hue: usize =
        channels.iter().zip([1, 2, 4]).filter(|&(&channel, _)| channel > low.midpoint(high)).map(|pair| pair.1).sum();
    NAMED[hue + if high > 200 { 8 } else { 0 }]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_name_of_a_terminal_tells_its_colours() {
        for (term, palette) in [
            ("vte-256color", Palette::Indexed),
            ("vte", Palette::Sixteen),
            ("vte-direct", Palette::True),
            ("vt100", Palette::None),
            ("vt220-8bit", Palette::None),
            ("xterm-mono", Palette::None),
        ] {
            assert_eq!(Palette::detect(|name| (name == "TERM").then(|| term.to_owned())), palette, "{term}");
        }
    }

    #[test]
    fn colours_fall_back_to_what_the_terminal_has() {
        let (soft_red, night) = (Color::Rgb(240, 125, 130), Color::Rgb(21, 24, 30));
        assert_eq!(Palette::True.codes(soft_red, Color::Reset), ";38;2;240;125;130");
        assert_eq!(Palette::Indexed.codes(soft_red, night), ";38;5;210;48;5;234");
        assert_eq!(Palette::Sixteen.codes(soft_red, night), ";91;40");
        assert_eq!(Palette::True.codes(Color::Green, Color::Indexed(12)), ";32;104");
        assert_eq!(Palette::None.codes(Color::Green, night), "");
    }
}
