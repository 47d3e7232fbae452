//! Colors, text sizes and spacing.

use eframe::egui::{
    Color32, Context, CornerRadius, FontFamily, FontId, Margin, Shadow, Stroke, Style, TextStyle,
    Theme, Ui, vec2,
};

use crate::state::Token;

pub const RADIUS: u8 = 6;

pub struct Palette {
    pub canvas: Color32,
    pub panel: Color32,
    /// Fields, cards and menus.
    pub raised: Color32,
    /// Buttons and tracks.
    pub sunken: Color32,
    pub line: Color32,
    pub text: Color32,
    pub muted: Color32,
    pub accent: Color32,
    /// Behind what is selected.
    pub tint: Color32,
    pub warning: Color32,
    /// Behind source text, and behind its added lines, removed lines and matching words.
    pub page: Color32,
    pub added: Color32,
    pub removed: Color32,
    pub mark: Color32,
    /// Comments, strings, constants, keywords, functions and types.
    code: [Color32; 6],
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

const LIGHT: Palette = Palette {
    canvas: hex(0xfaf8f3),
    panel: hex(0xf5f3ed),
    raised: hex(0xffffff),
    sunken: hex(0xe8e5dc),
    line: hex(0xd9d6cb),
    text: hex(0x1d2a30),
    muted: hex(0x5f6d72),
    accent: hex(0x1f7a5c),
    tint: hex(0xd5e8de),
    warning: hex(0xb8460a),
    page: hex(0xfffefb),
    added: hex(0xdcf3e3),
    removed: hex(0xfde4e0),
    mark: hex(0xffe58f),
    code: [
        hex(0x66757b),
        hex(0x1a6e3c),
        hex(0xa24a08),
        hex(0x9b2a86),
        hex(0x1c5fb8),
        hex(0x0b7080),
    ],
};

const DARK: Palette = Palette {
    canvas: hex(0x10161d),
    panel: hex(0x161e27),
    raised: hex(0x26323f),
    sunken: hex(0x1f2934),
    line: hex(0x2f3c49),
    text: hex(0xeceee9),
    muted: hex(0x9aa8b1),
    accent: hex(0x5fc9a0),
    tint: hex(0x1d4239),
    warning: hex(0xffb44c),
    page: hex(0x0d1319),
    added: hex(0x14351f),
    removed: hex(0x44201f),
    mark: hex(0x5c4a0c),
    code: [
        hex(0x8b99a3),
        hex(0x9ad68f),
        hex(0xffb070),
        hex(0xe49be0),
        hex(0x86b9ff),
        hex(0x62d0dc),
    ],
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }

    pub fn of_token(&self, token: Token) -> Color32 {
        let [comment, text, constant, keyword, function, type_name] = self.code;
        match token {
            Token::Plain => self.text,
            Token::Comment => comment,
            Token::Text => text,
            Token::Constant => constant,
            Token::Keyword => keyword,
            Token::Function => function,
            Token::Type => type_name,
        }
    }
}

pub fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, bold_family())
}

pub fn install(ctx: &Context) {
    ctx.style_mut_of(Theme::Light, |style| restyle(style, &LIGHT));
    ctx.style_mut_of(Theme::Dark, |style| restyle(style, &DARK));
    ctx.set_theme(Theme::Light);
    // A press and its release can be a slow frame apart, and are still a click.
    ctx.options_mut(|options| options.input_options.max_click_duration = 10.0);
}

fn restyle(style: &mut Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(11.5)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Heading, bold(17.0)),
        (TextStyle::Monospace, FontId::monospace(11.0)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = vec2(6.0, 6.0);
    style.spacing.button_padding = vec2(9.0, 4.0);
    style.spacing.interact_size.y = 26.0;
    style.spacing.menu_margin = Margin::same(8);
    style.spacing.slider_rail_height = 4.0;
    style.spacing.combo_height = 420.0;

    let visuals = &mut style.visuals;
    let shadow =
        Shadow { offset: [0, 4], blur: 16, spread: 0, color: Color32::from_black_alpha(45) };
    (visuals.window_shadow, visuals.popup_shadow) = (shadow, shadow);
    (visuals.window_corner_radius, visuals.menu_corner_radius) =
        (CornerRadius::same(10), CornerRadius::same(8));
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) =
        (palette.panel, palette.panel, palette.raised);
    visuals.window_stroke = Stroke::new(1.0, palette.line);
    visuals.weak_text_color = Some(palette.muted);
    visuals.selection.bg_fill = palette.tint;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.slider_trailing_fill = true;
    // A blinking cursor would redraw a window that is at rest.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);

    let widgets = &mut visuals.widgets;
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, palette.panel, palette.line),
        (&mut widgets.inactive, palette.sunken, Color32::TRANSPARENT),
        (&mut widgets.hovered, palette.line, Color32::TRANSPARENT),
        (&mut widgets.active, palette.tint, palette.accent),
        (&mut widgets.open, palette.line, Color32::TRANSPARENT),
    ] {
        (state.bg_fill, state.weak_bg_fill) = (fill, fill);
        state.bg_stroke = Stroke::new(1.0, outline);
        state.fg_stroke = Stroke::new(1.2, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS);
        state.expansion = 0.0;
    }
}
