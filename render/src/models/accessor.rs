//! The numbers that an accessor describes.

use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Accessor, Index};

use super::container::Container;
use super::error::{damaged, follow};

/// How the elements of an accessor are stored.
#[derive(Clone, Copy)]
struct Layout {
    component: ComponentType,
    width: usize,
    is_normalized: bool,
}

/// The first `N` components of each element. `most` bounds the count, which costs a file nothing to claim.
pub(super) fn read<const N: usize>(
    container: &Container,
    index: Index<Accessor>,
    most: usize,
) -> Result<Vec<[f32; N]>, String> {
    let accessor = follow(&container.root.accessors, index, "accessor")?;
    let broken = |cause: &str| damaged(format!("accessor {} {cause}", index.value()));
    let layout = match (accessor.component_type, accessor.type_) {
        (Valid(GenericComponentType(component)), Valid(shape)) if shape.multiplicity() >= N => {
            Layout { component, width: shape.multiplicity(), is_normalized: accessor.normalized }
        }
        _ => return Err(broken("has the wrong type")),
    };
    let count = usize::try_from(accessor.count.0)
        .ok()
        .filter(|&count| count <= most)
        .ok_or_else(super::primitive::too_large)?;
    let outside = || broken("reaches past its buffer view");
    let mut elements = match accessor.buffer_view {
        Some(view) => {
            let offset = accessor.byte_offset.map_or(0, |offset| offset.0);
            layout.read(container.view(view)?, offset, count).ok_or_else(outside)?
        }
        None => vec![[0.0; N]; count],
    };
    if let Some(sparse) = &accessor.sparse {
        let Valid(IndexComponentType(component)) = sparse.indices.component_type else {
            return Err(broken("has the wrong type"));
        };
        let changes = usize::try_from(sparse.count.0)
            .ok()
            .filter(|&changes| changes <= count)
            .ok_or_else(outside)?;
        let of_indices = Layout { component, width: 1, is_normalized: false };
        let places = of_indices.read(
            container.view(sparse.indices.buffer_view)?,
            sparse.indices.byte_offset.0,
            changes,
        );
        let values = layout.read(
            container.view(sparse.values.buffer_view)?,
            sparse.values.byte_offset.0,
            changes,
        );
        for ([place], value) in
            places.ok_or_else(outside)?.into_iter().zip(values.ok_or_else(outside)?)
        {
            *elements.get_mut(place as usize).ok_or_else(outside)? = value;
        }
    }
    Ok(elements)
}

impl Layout {
    fn read<const N: usize>(
        self,
        (bytes, stride): (&[u8], Option<usize>),
        offset: u64,
        count: usize,
    ) -> Option<Vec<[f32; N]>> {
        let bytes = bytes.get(usize::try_from(offset).ok()?..)?;
        let size = self.component.size();
        let stride = stride.unwrap_or(size * self.width);
        let element = |index: usize| {
            let element = bytes.get(index.checked_mul(stride)?..)?.get(..N * size)?;
            Some(std::array::from_fn(|axis| self.number(&element[axis * size..])))
        };
        (0..count).map(element).collect()
    }

    /// Indices go through `f32` too, which is exact far beyond the limit on vertices.
    fn number(self, bytes: &[u8]) -> f32 {
        let (short, long) = (|| [bytes[0], bytes[1]], || [bytes[0], bytes[1], bytes[2], bytes[3]]);
        let (number, full) = match self.component {
            ComponentType::I8 => (f32::from(bytes[0] as i8), 127.0),
            ComponentType::U8 => (f32::from(bytes[0]), 255.0),
            ComponentType::I16 => (f32::from(i16::from_le_bytes(short())), 32_767.0),
            ComponentType::U16 => (f32::from(u16::from_le_bytes(short())), 65_535.0),
            ComponentType::U32 => return u32::from_le_bytes(long()) as f32,
            ComponentType::F32 => return f32::from_le_bytes(long()),
        };
        if self.is_normalized { (number / full).max(-1.0) } else { number }
    }
}
