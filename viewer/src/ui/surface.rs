//! Turns a pane's picture into textures, and only when it has changed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use eframe::egui::{
    Color32, ColorImage, Context, Image, Pos2, Rect, Stroke, TextureHandle, TextureId,
    TextureOptions, Ui, Vec2, pos2,
};
use eframe::egui_wgpu::RenderState;
use eframe::wgpu;
use sylva_render::{Drawing, Renderer, Scene, Shot};
use sylva_views::Picture;

use super::style::Palette;
use crate::state::{Job, Pane, Viewpoint, Waker};

/// A flat picture of more elements becomes pixels on another thread. Until they come, the old
/// pixels are moved and stretched to follow the pointer.
const MOST_ELEMENTS_AT_ONCE: usize = 1500;
const LENS_MAGNIFICATION: f32 = 2.5;
const WHOLE: Rect = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));

/// Tells whether the window's graphics device has been lost.
#[derive(Clone, Default)]
pub struct DeviceLoss(Arc<AtomicBool>);

impl DeviceLoss {
    pub fn has_happened(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The window's device, which the scenes share.
pub struct Graphics(RenderState);

impl Graphics {
    pub fn new(state: RenderState, loss: &DeviceLoss, waker: &Waker) -> Self {
        let (loss, waker) = (loss.clone(), waker.clone());
        state.device.set_device_lost_callback(move |_, _| {
            loss.0.store(true, Ordering::Relaxed);
            waker.wake();
        });
        // Left alone, wgpu would panic.
        state.device.on_uncaptured_error(Arc::new(|error| {
            eprintln!("warning: the graphics driver refused a call: {error}")
        }));
        Self(state)
    }
}

/// A 3D scene, drawn on the window's device.
struct Stage {
    state: RenderState,
    renderer: Renderer,
    texture: Option<(wgpu::Texture, TextureId)>,
}

impl Stage {
    fn new(Graphics(state): &Graphics) -> Result<Self, sylva_render::RenderError> {
        let renderer = Renderer::with_device(state.device.clone(), state.queue.clone())?;
        Ok(Self { state: state.clone(), renderer, texture: None })
    }

    fn draw(
        &mut self,
        scene: &Scene,
        shot: &Shot,
        size: [u32; 2],
    ) -> Result<(), sylva_render::RenderError> {
        let texture = self.renderer.render_to_texture(scene, shot, size)?;
        if self.texture.as_ref().is_none_or(|(old, _)| *old != texture) {
            self.release();
            let view = texture.create_view(&wgpu::TextureViewDescriptor::default());
            let id = self.state.renderer.write().register_native_texture(
                &self.state.device,
                &view,
                wgpu::FilterMode::Linear,
            );
            self.texture = Some((texture, id));
        }
        Ok(())
    }

    fn release(&mut self) {
        if let Some((_, id)) = self.texture.take() {
            self.state.renderer.write().free_texture(&id);
        }
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.release();
    }
}

/// A drawing as pixels, and the viewpoint that it was drawn from.
struct Sheet {
    texture: TextureHandle,
    viewpoint: Viewpoint,
}

#[derive(Default)]
pub struct Surface {
    /// The latest picture that was drawn or begun, and its pixels to a point.
    shown: Option<(Arc<Picture>, f32)>,
    stage: Option<Stage>,
    sheet: Option<Sheet>,
    job: Job<(ColorImage, Viewpoint)>,
    lens: Option<(Pos2, TextureHandle)>,
    error: Option<String>,
}

impl Surface {
    pub const LENS_RADIUS: f32 = 110.0;

    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.job.is_running()
    }

    #[cfg(test)]
    pub fn uploads(&self) -> u64 {
        self.stage.as_ref().map_or(0, |stage| stage.renderer.uploads())
    }

    pub fn paint(&mut self, ui: &Ui, rect: Rect, pane: &Pane, graphics: &Graphics, waker: &Waker) {
        let Some(picture) = pane.picture() else {
            (self.shown, self.sheet, self.job, self.error) = Default::default();
            return;
        };
        match self.job.take() {
            Some(Ok((image, viewpoint))) => self.set_sheet(ui.ctx(), image, viewpoint),
            Some(Err(message)) => self.error = Some(message),
            None => {}
        }
        let longest = ui.input(|input| input.max_texture_side) as f32;
        let scale =
            ui.pixels_per_point().min(longest / Vec2::from(picture.drawing.size()).max_elem());
        let is_current = self
            .shown
            .as_ref()
            .is_some_and(|(old, old_scale)| Arc::ptr_eq(old, picture) && *old_scale == scale);
        if !is_current && !self.job.is_running() {
            let before = self
                .shown
                .replace((Arc::clone(picture), scale))
                .filter(|(_, old_scale)| *old_scale == scale);
            self.lens = None;
            self.error =
                self.draw_scene(picture, scale, graphics).err().map(|error| error.to_string());
            if before
                .is_none_or(|(old, _)| picture.scene.is_none() || old.drawing != picture.drawing)
            {
                self.draw_sheet(ui.ctx(), picture, scale, pane.viewpoint(), waker);
            }
        }
        if let Some((_, id)) = self
            .stage
            .as_ref()
            .and_then(|stage| stage.texture.as_ref())
            .filter(|_| picture.scene.is_some())
        {
            ui.painter().image(*id, rect, WHOLE, Color32::WHITE);
        }
        if let Some(Sheet { texture, viewpoint: then }) = &self.sheet {
            let now = pane.viewpoint();
            let corner =
                rect.min + Vec2::from(then.unzoomed([0.0; 2])) * now.zoom + Vec2::from(now.pan);
            ui.painter().image(
                texture.id(),
                Rect::from_min_size(corner, rect.size() * now.zoom / then.zoom),
                WHOLE,
                Color32::WHITE,
            );
        }
    }

    /// Magnifies a flat view around the pointer, and leaves the rest as it is for context.
    pub fn paint_lens(&mut self, ui: &Ui, rect: Rect, pane: &Pane, pointer: Pos2) {
        let Some(picture) = pane.picture().filter(|picture| picture.scene.is_none()) else {
            return;
        };
        let size = Vec2::splat(2.0 * Self::LENS_RADIUS);
        if self.lens.as_ref().is_none_or(|(place, _)| *place != pointer) {
            let mut lens = Drawing::new(size.into())
                .with_background(picture.drawing.background().unwrap_or_default());
            lens.append(
                picture.drawing.clone(),
                (size / 2.0 - (pointer - rect.min) * LENS_MAGNIFICATION).into(),
                LENS_MAGNIFICATION,
            );
            let image = rasterize(&lens, ui.pixels_per_point()).ok();
            self.lens = image.map(|image| {
                (pointer, ui.ctx().load_texture("lens", image, TextureOptions::LINEAR))
            });
        }
        if let Some((_, texture)) = &self.lens {
            Image::new((texture.id(), size))
                .corner_radius(Self::LENS_RADIUS)
                .paint_at(ui, Rect::from_center_size(pointer, size));
            ui.painter().circle_stroke(
                pointer,
                Self::LENS_RADIUS,
                Stroke::new(2.0, Palette::of(ui).accent),
            );
        }
    }

    fn draw_scene(
        &mut self,
        picture: &Picture,
        scale: f32,
        graphics: &Graphics,
    ) -> Result<(), sylva_render::RenderError> {
        let Some((scene, shot)) = &picture.scene else {
            return Ok(());
        };
        let stage = match &mut self.stage {
            Some(stage) => stage,
            empty => empty.insert(Stage::new(graphics)?),
        };
        stage.draw(scene, shot, picture.drawing.size().map(|side| (side * scale).round() as u32))
    }

    fn draw_sheet(
        &mut self,
        ctx: &Context,
        picture: &Arc<Picture>,
        scale: f32,
        viewpoint: Viewpoint,
        waker: &Waker,
    ) {
        if picture.scene.is_none() && picture.drawing.len() > MOST_ELEMENTS_AT_ONCE {
            let picture = Arc::clone(picture);
            self.job =
                Job::start(waker, move || Ok((rasterize(&picture.drawing, scale)?, viewpoint)));
            return;
        }
        match rasterize(&picture.drawing, scale) {
            Ok(image) => self.set_sheet(ctx, image, viewpoint),
            Err(message) => self.error = Some(message),
        }
    }

    fn set_sheet(&mut self, ctx: &Context, image: ColorImage, viewpoint: Viewpoint) {
        match &mut self.sheet {
            Some(sheet) => {
                sheet.texture.set(image, TextureOptions::LINEAR);
                sheet.viewpoint = viewpoint;
            }
            None => {
                self.sheet = Some(Sheet {
                    texture: ctx.load_texture("drawing", image, TextureOptions::LINEAR),
                    viewpoint,
                })
            }
        }
    }
}

fn rasterize(drawing: &Drawing, scale: f32) -> Result<ColorImage, String> {
    let image = drawing.to_image(scale).map_err(|error| error.to_string())?;
    Ok(ColorImage::from_rgba_unmultiplied(
        [image.width(), image.height()].map(|side| side as usize),
        image.bytes(),
    ))
}
