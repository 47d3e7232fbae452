//! The colors that all views share.

use sylva_render::Color;

#[derive(Debug, PartialEq)]
pub(crate) struct Theme {
    pub is_dark: bool,
    pub background: Color,
    /// Behind the legend.
    pub panel: Color,
    pub text: Color,
    pub muted: Color,
    /// Hairlines and outlines.
    pub line: Color,
    /// Around labels.
    pub halo: Color,
    /// Selected things.
    pub accent: Color,
    /// Arrows from a selected item, and to it.
    pub links: [Color; 2],
    /// Marks whose value is unknown.
    pub unknown: Color,
    /// Marks of the kinds that got no color of their own.
    pub other: Color,
}

impl Theme {
    pub const LIGHT: Self = Self {
        is_dark: false,
        background: Color::hex(0xfaf8f3),
        panel: Color::hex(0xfffdf8).with_alpha(236),
        text: Color::hex(0x1d2a30),
        muted: Color::hex(0x56666d),
        line: Color::hex(0xc9cdc8),
        halo: Color::hex(0xfffdf6).with_alpha(235),
        accent: Color::hex(0xd5500a),
        links: [Color::hex(0xd5500a), Color::hex(0x35279b)],
        unknown: Color::hex(0xc4c4c0),
        other: Color::hex(0x8e9591),
    };

    pub const DARK: Self = Self {
        is_dark: true,
        background: Color::hex(0x10161d),
        panel: Color::hex(0x141c25).with_alpha(226),
        text: Color::hex(0xf1f0e9),
        muted: Color::hex(0xa5b1b9),
        line: Color::hex(0x3a4652),
        halo: Color::hex(0x0d131a).with_alpha(225),
        accent: Color::hex(0xffb44c),
        links: [Color::hex(0xffb44c), Color::hex(0x8fd0ff)],
        unknown: Color::hex(0x555b61),
        other: Color::hex(0x878e93),
    };
}
