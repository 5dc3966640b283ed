//! A line chart against density, as SVG.

/// The Okabe-Ito colours, which stay apart for colour-blind readers.
const COLOURS: [&str; 6] = ["#e69f00", "#56b4e9", "#009e73", "#d55e00", "#cc79a7", "#000000"];
const LEFT: f64 = 60.0;
const RIGHT: f64 = 500.0;
const TOP: f64 = 45.0;
const BOTTOM: f64 = 310.0;

pub struct Chart<'a> {
    pub title: &'a str,
    /// The values that get a grid line, from the bottom of the chart to its top.
    pub ticks: &'a [f64],
    pub logarithmic: bool,
    pub series: Vec<(&'a str, Vec<(f64, f64)>)>,
}

impl Chart<'_> {
    pub fn svg(&self) -> String {
        let scale = |value: f64| if self.logarithmic { value.ln() } else { value };
        let (low, high) = (scale(self.ticks[0]), scale(self.ticks[self.ticks.len() - 1]));
        let x = |density: f64| LEFT + (RIGHT - LEFT) * density / 500.0;
        let y = |value: f64| BOTTOM - (BOTTOM - TOP) * (scale(value) - low) / (high - low);
        let text = |x: f64, y: f64, anchor: &str, text: &str| {
            format!("<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}'>{text}</text>\n")
        };

        let mut svg = String::from("<svg xmlns='http://www.w3.org/2000/svg' width='660' height='360' font-family='sans-serif' font-size='13'>\n");
        svg += "<rect width='660' height='360' fill='white'/>\n";
        svg += &text(LEFT, 25.0, "start", self.title);
        svg += &text(x(250.0), 350.0, "middle", "edges per node (ENr)");
        for &tick in self.ticks {
            svg += &format!("<path d='M{LEFT} {:.1}H{RIGHT}' stroke='#ddd'/>\n", y(tick));
            svg += &text(LEFT - 8.0, y(tick) + 4.0, "end", &tick.to_string());
        }
        for density in (0..=500).step_by(100) {
            svg += &text(x(density.into()), BOTTOM + 20.0, "middle", &density.to_string());
        }
        for (index, ((name, points), colour)) in self.series.iter().zip(COLOURS).enumerate() {
            let line: Vec<String> = points
                .iter()
                .map(|&(density, value)| format!("{:.1} {:.1}", x(density), y(value)))
                .collect();
            let key = TOP + 22.0 * index as f64;
            svg += &format!(
                "<path d='M{} M520 {key}h22' fill='none' stroke='{colour}' stroke-width='2.5'/>\n",
                line.join("L")
            );
            svg += &text(548.0, key + 4.0, "start", name);
        }
        svg + "</svg>\n"
    }
}
