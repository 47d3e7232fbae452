use sylva_analysis::Unit;

use super::{edges, map, rows};

/// Each language's files hold an abstract `Shape`, a `Pen`, and a `Circle` that is a shape, uses a pen,
/// and has a public method with one branch, a private method and two private fields.
fn check(files: &[(&str, &str)]) {
    let classes = map(Unit::Class, files);
    let measured = rows(&classes, &["name", "methods", "wmc", "cbo", "public_share", "abstract"]);
    assert!(measured.contains(&"Circle 2 3 2 0.25 0".into()), "{measured:?}");
    assert!(
        rows(&classes, &["name", "abstract", "children"]).contains(&"Shape 1 1".into()),
        "{measured:?}"
    );
    assert_eq!(edges(&classes, "inherit", "name"), ["Circle > Shape"]);
    assert_eq!(edges(&classes, "use", "name"), ["Circle > Pen"]);
}

#[test]
fn cpp_methods_count_wherever_they_are_defined() {
    check(&[
        (
            "shape.h",
            "struct Pen { int width; };\nclass API Shape {\npublic:\n  virtual int area() const = 0;\n};\n",
        ),
        (
            "circle.h",
            "#include \"shape.h\"\nclass Circle final : public geo::Shape {\n  Q_OBJECT\n  int radius;\n  int *center;\n\
             public:\n  int area() const override;\nprivate:\n  void draw(Pen &pen) {}\n};\n",
        ),
        (
            "circle.cpp",
            "#include \"circle.h\"\nint Circle::area() const { return radius ? 3 : 0; }\n",
        ),
    ]);
}

#[test]
fn csharp_classes_are_measured() {
    check(&[
        (
            "Shape.cs",
            "namespace Geo { public abstract class Shape { public abstract int Area(); } struct Pen {} }",
        ),
        (
            "Circle.cs",
            "using Geo;\nnamespace App;\nclass Circle : Shape { int radius; private int center;\n\
             public override int Area() => radius > 0 ? 3 : 0; void Draw(Pen pen) {} }",
        ),
    ]);
}

#[test]
fn java_classes_are_measured() {
    check(&[
        ("geo/Shape.java", "package geo; public interface Shape { int area(); }"),
        ("geo/Pen.java", "package geo; public class Pen {}"),
        (
            "app/Circle.java",
            "package app; import geo.*; public class Circle implements Shape { int radius; private int center;\n\
             public int area() { return radius > 0 ? 3 : 0; } private void draw(Pen pen) {} }",
        ),
    ]);
}

#[test]
fn python_classes_are_measured() {
    check(&[
        ("shape.py", "from abc import ABC\nclass Shape(ABC):\n  pass\nclass Pen:\n  pass\n"),
        (
            "circle.py",
            "from shape import Pen, Shape\nclass Circle(Shape):\n  _radius = 0\n  __center = 0\n  @property\n  \
             def __len__(self):\n    return 3 if self._radius else 0\n  def _draw(self):\n    Pen()\n",
        ),
    ]);
}

#[test]
fn typescript_classes_are_measured() {
    check(&[
        (
            "shape.ts",
            "export abstract class Shape { abstract area(): number; }\nexport class Pen {}\n",
        ),
        (
            "circle.ts",
            "import { Pen, Shape } from './shape.js';\nexport class Circle extends Shape { private radius = 0; #center = 0;\n\
             area() { return this.radius ? 3 : 0; } private draw(pen: Pen) {} }",
        ),
    ]);
}

#[test]
fn go_methods_belong_to_their_receiver() {
    check(&[
        ("shape.go", "package geo\ntype Shape interface { Area() int }\ntype Pen struct{}\n"),
        (
            "circle.go",
            "package geo\ntype Circle struct {\nShape\nradius int\ncenter int\n}\n\
             func (c *Circle) Area() int { if c.radius > 0 { return 3 }; return 0 }\nfunc (c Circle) draw(pen Pen) {}\n",
        ),
    ]);
}

#[test]
fn rust_methods_belong_to_their_impl() {
    check(&[
        ("src/lib.rs", "mod circle;\npub trait Shape { fn area(&self) -> u8; }\npub struct Pen;\n"),
        (
            "src/circle.rs",
            "use crate::{Pen, Shape};\npub struct Circle<T> { radius: u8, center: T }\n\
             impl<T> Shape for Circle<T> { fn area(&self) -> u8 { if self.radius > 0 { 3 } else { 0 } } }\n\
             impl<T> Circle<T> { fn draw(&self, pen: &Pen) {} }\n",
        ),
    ]);
}
