//! The window. Each part reads the session and answers with actions; none changes it.

mod app;
mod canvas;
mod design;
mod dialogs;
mod explorer;
mod fonts;
mod help;
mod icons;
mod inspector;
mod keys;
mod overlays;
mod pointer;
mod style;
mod surface;
mod timeline;
mod toolbar;
mod widgets;

pub use app::App;
pub use surface::DeviceLoss;
