//! A forest inside an egui window of your own. Drag to rotate, scroll to zoom, and click a tree.
//!
//! Name a saved map, or a table with the columns x and y. This copies each picture into a texture, which
//! works with any egui back end. `Renderer::with_device` avoids the copy if yours is wgpu.

use eframe::egui::{CentralPanel, ColorImage, Image, Sense, TextureHandle, Ui};
use sylva_views::sylva_dataset::{ReadOptions, read};
use sylva_views::sylva_render::{Backend, Renderer};
use sylva_views::{Frame, Picture, Spec, View, ViewKind};

struct Forest {
    view: View,
    renderer: Renderer,
    frame: Frame,
    /// The last frame that was drawn.
    shown: Option<(Frame, Picture, TextureHandle)>,
}

impl Forest {
    fn show(&mut self, ui: &mut Ui) -> Result<(), sylva_views::Error> {
        let size = ui.available_size().floor();
        self.frame.size = size.into();
        let (frame, picture, texture) = match self.shown.take() {
            Some(shown) if shown.0 == self.frame => shown,
            _ => {
                let picture = self.view.picture(&self.frame);
                let image = picture.to_image(&mut self.renderer, ui.pixels_per_point())?;
                let pixels = [image.width() as usize, image.height() as usize];
                let image = ColorImage::from_rgba_unmultiplied(pixels, image.bytes());
                (
                    self.frame.clone(),
                    picture,
                    ui.ctx().load_texture("forest", image, Default::default()),
                )
            }
        };

        let response = ui.add(Image::new((texture.id(), size)).sense(Sense::click_and_drag()));
        let (drag, scroll) = (response.drag_delta(), ui.input(|input| input.smooth_scroll_delta.y));
        if let Some((_, shot)) = &picture.scene
            && (response.dragged() || scroll != 0.0)
        {
            let camera = shot.camera.orbit(-0.005 * drag.x, 0.005 * drag.y);
            self.frame.camera = Some(camera.zoom(camera.target, (-0.005 * scroll).exp()));
        }
        let pointed = response
            .hover_pos()
            .and_then(|at| self.view.pick(&picture, (at - response.rect.min).into()));
        if response.clicked() {
            self.frame.highlight = pointed.as_ref().map(|target| target.items.clone());
        }
        if let Some(target) = pointed {
            response.on_hover_text_at_pointer(target.label);
        }
        if frame != self.frame {
            ui.ctx().request_repaint();
        }
        self.shown = Some((frame, picture, texture));
        Ok(())
    }
}

impl eframe::App for Forest {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        CentralPanel::default().show(ui, |ui| {
            if let Err(error) = self.show(ui) {
                ui.label(error.to_string());
            }
        });
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a saved map, or a table with x and y")?;
    let view =
        View::new(read(path, &ReadOptions::default())?.dataset, &Spec::new(ViewKind::Forest))?;
    let forest = Forest {
        view,
        renderer: Renderer::new(Backend::Auto)?,
        frame: Frame::default(),
        shown: None,
    };
    Ok(eframe::run_native("Forest", Default::default(), Box::new(|_| Ok(Box::new(forest))))?)
}
