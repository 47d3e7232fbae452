//! Tags in lines, like text.

/// The center of each box. The lines are centered, and the block of them too.
pub(crate) fn place(sizes: &[[f32; 2]], [width, height]: [f32; 2]) -> Vec<Option<[f32; 2]>> {
    let mut lines = vec![Line::default()];
    let mut above = 0.0;
    for (index, &size) in sizes.iter().enumerate() {
        let last = lines.len() - 1;
        let line = &mut lines[last];
        if line.width + size[0] <= width && above + size[1] <= height {
            line.push(index, size);
        } else if size[0] <= width && above + line.height + size[1] <= height {
            above += line.height;
            lines.push(Line::default());
            lines[last + 1].push(index, size);
        }
    }
    let mut centers = vec![None; sizes.len()];
    let mut top = (height - lines.iter().map(|line| line.height).sum::<f32>()) / 2.0;
    for line in lines {
        let mut left = (width - line.width) / 2.0;
        for index in line.tags {
            centers[index] = Some([left + sizes[index][0] / 2.0, top + line.height / 2.0]);
            left += sizes[index][0];
        }
        top += line.height;
    }
    centers
}

#[derive(Default)]
struct Line {
    tags: Vec<usize>,
    width: f32,
    height: f32,
}

impl Line {
    fn push(&mut self, index: usize, [width, height]: [f32; 2]) {
        self.tags.push(index);
        self.width += width;
        self.height = self.height.max(height);
    }
}
