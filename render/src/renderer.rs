//! The choice of a back end, and the one call that draws.

use crate::frame::Frame;
#[cfg(feature = "wgpu-30")]
use crate::gpu::Gpu;
use crate::{Image, Scene, Shot, cpu};

/// The longest side of a picture.
const LONGEST_SIDE: u32 = 32_768;
/// A gibibyte of them.
const MAX_PIXELS: u32 = 16_384 * 16_384;

/// What draws a scene.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Backend {
    /// A real GPU if there is one and it works, otherwise the CPU.
    #[default]
    Auto,
    /// Any adapter that wgpu finds, even one that is itself software.
    Gpu,
    /// The built-in rasterizer, which needs no driver.
    Cpu,
}

/// Why a scene could not be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The picture is empty or too large.
    #[error(
        "cannot draw a picture of {width} x {height} pixels: each side must be from 1 to {longest}"
    )]
    #[non_exhaustive]
    InvalidSize {
        /// The width that was asked for.
        width: u32,
        /// The height that was asked for.
        height: u32,
        /// The longest side that is possible.
        longest: u32,
    },
    /// There is no graphics adapter, or the crate was built without its GPU back end.
    #[error(
        "found no graphics adapter: install a Vulkan or OpenGL driver, or use the CPU renderer"
    )]
    NoAdapter,
    /// The device refused the work or was lost.
    #[error("the GPU could not draw: {0}; the CPU renderer may work")]
    Gpu(String),
    /// The picture would take too much memory.
    #[error(
        "cannot draw a picture of {width} x {height} pixels: the limit is 16384 x 16384 in all"
    )]
    #[non_exhaustive]
    TooManyPixels {
        /// The width that was asked for.
        width: u32,
        /// The height that was asked for.
        height: u32,
    },
}

/// Draws scenes. It keeps the last scene on the GPU, so use one for each scene that stays in view.
#[derive(Debug)]
pub struct Renderer {
    #[cfg(feature = "wgpu-30")]
    gpu: Option<Gpu>,
    backend: Backend,
}

impl Renderer {
    /// Starts a back end. Only [`Backend::Gpu`] can fail.
    pub fn new(backend: Backend) -> Result<Self, RenderError> {
        #[cfg(not(feature = "wgpu-30"))]
        if backend == Backend::Gpu {
            return Err(RenderError::NoAdapter);
        }
        Ok(Self {
            #[cfg(feature = "wgpu-30")]
            gpu: match backend {
                Backend::Auto => Gpu::open(false).ok(),
                Backend::Gpu => Some(Gpu::open(true)?),
                Backend::Cpu => None,
            },
            backend,
        })
    }

    /// The name of the graphics adapter in use, or `None` if the CPU draws.
    pub fn adapter(&self) -> Option<String> {
        #[cfg(feature = "wgpu-30")]
        if let Some(gpu) = &self.gpu {
            return Some(gpu.name());
        }
        None
    }

    /// The back end that was asked for.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// Draws a shot of a scene as an opaque picture of `[width, height]`.
    pub fn render(
        &mut self,
        scene: &Scene,
        shot: &Shot,
        size: [u32; 2],
    ) -> Result<Image, RenderError> {
        check_size(size, LONGEST_SIDE)?;
        if size[0] * size[1] > MAX_PIXELS {
            return Err(RenderError::TooManyPixels { width: size[0], height: size[1] });
        }
        let frame = Frame::new(scene, shot, size);
        #[cfg(feature = "wgpu-30")]
        if let Some(gpu) = &mut self.gpu {
            match gpu.render(&frame.within(gpu.largest_texture())) {
                Err(_) if self.backend == Backend::Auto => self.gpu = None,
                result => return result,
            }
        }
        Ok(cpu::render(&frame))
    }
}

#[cfg(feature = "wgpu-30")]
impl Renderer {
    /// A renderer that shares an application's device. WebGL2's limits are enough.
    pub fn with_device(device: wgpu::Device, queue: wgpu::Queue) -> Result<Self, RenderError> {
        Ok(Self { gpu: Some(Gpu::new(device, queue)?), backend: Backend::Gpu })
    }

    /// Draws without reading back. The texture is `Rgba8Unorm`, holds sRGB values, and can be bound
    /// and copied. The next call may draw into it again, or return another.
    pub fn render_to_texture(
        &mut self,
        scene: &Scene,
        shot: &Shot,
        size: [u32; 2],
    ) -> Result<wgpu::Texture, RenderError> {
        let gpu = self.gpu.as_mut().ok_or(RenderError::NoAdapter)?;
        check_size(size, gpu.largest_texture())?;
        gpu.render_to_texture(&Frame::new(scene, shot, size).within(gpu.largest_texture()))
    }

    /// How many times a scene was uploaded. Another [`Shot`] of the same scene does not count.
    pub fn uploads(&self) -> u64 {
        self.gpu.as_ref().map_or(0, |gpu| gpu.uploads)
    }
}

fn check_size([width, height]: [u32; 2], longest: u32) -> Result<(), RenderError> {
    if width.min(height) == 0 || width.max(height) > longest {
        return Err(RenderError::InvalidSize { width, height, longest });
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Camera;

    fn shot() -> Shot {
        Shot::new(Camera::new([0.0; 3], 0.0, 0.5, 5.0))
    }

    #[test]
    fn a_picture_that_would_fill_the_memory_is_refused() {
        let drawn =
            Renderer::new(Backend::Cpu).unwrap().render(&Scene::default(), &shot(), [32_768; 2]);
        assert!(matches!(drawn, Err(RenderError::TooManyPixels { .. })));
    }

    #[cfg(feature = "wgpu-30")]
    #[test]
    fn the_cpu_takes_over_from_a_lost_gpu() {
        let Ok(gpu) = Gpu::open(true) else {
            let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
            assert!(
                !required.split(',').any(|need| need == "gpu"),
                "a graphics adapter is required"
            );
            return eprintln!("skipped: there is no graphics adapter");
        };
        assert!(matches!(gpu.lose(), Err(RenderError::Gpu(_))));
        let mut renderer = Renderer { gpu: Some(gpu), backend: Backend::Auto };
        assert!(renderer.render(&Scene::default(), &shot(), [8, 8]).is_ok());
        assert_eq!(renderer.adapter(), None);
    }
}
