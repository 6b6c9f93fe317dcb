//! `--plot`. The SVG is read by an XML parser, and its geometry measured.

use std::fmt::Write;

use crate::desk::Desk;

type Point = [f64; 2];

/// What an SVG shows.
struct Drawing {
    cities: Vec<Point>,
    /// The route's pieces, and the arrowhead last.
    route: Vec<Vec<Point>>,
    texts: Vec<String>,
}

impl Drawing {
    /// Also checks that every city is on the page.
    fn of(table: &str, flags: &str) -> Self {
        let desk = Desk::new();
        desk.write("in.csv", table);
        desk.run(&format!("tourkit solve in.csv {flags} --plot tour.svg"));
        let text = desk.read("tour.svg");
        assert!(!text.contains("NaN"));
        let document = roxmltree::Document::parse(&text).unwrap();
        let all = |tag: &'static str| document.descendants().filter(move |node| node.has_tag_name(tag));
        let pair = |node: roxmltree::Node, keys: [&str; 2]| -> Point {
            keys.map(|key| node.attribute(key).unwrap().parse().unwrap())
        };

        let page = pair(document.root_element(), ["width", "height"]);
        let dots = all("g").next().unwrap().children().filter(|node| node.is_element());
        let cities: Vec<_> = dots.map(|dot| pair(dot, ["cx", "cy"])).collect();
        assert!(cities.iter().all(|city| (0..2).all(|axis| (0.0..page[axis]).contains(&city[axis]))));
        let points = |line: roxmltree::Node| {
            let numbers = line.attribute("points").unwrap().trim().split([' ', ',']);
            let numbers: Vec<f64> = numbers.map(|number| number.parse().unwrap()).collect();
            numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
        };
        let route = all("polyline").filter(|line| line.attribute("stroke") == Some("#2b6cb0")).map(points).collect();
        Self { cities, route, texts: all("text").map(|node| node.text().unwrap_or_default().into()).collect() }
    }

    fn apart(&self, from: usize, to: usize) -> f64 {
        distance(self.cities[from], self.cities[to])
    }
}

fn distance(from: Point, to: Point) -> f64 {
    (from[0] - to[0]).hypot(from[1] - to[1])
}

fn assert_near(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 0.02, "{found} is not near {expected}");
}

#[test]
fn the_example_shows_every_name_with_north_up() {
    let table = include_str!("../../examples/places.csv");
    let drawing = Drawing::of(table, "");
    let names: Vec<_> = table.lines().skip(1).map(|row| row.split(',').next().unwrap()).collect();
    assert!(names.iter().all(|name| drawing.texts.iter().any(|text| text == name)), "{:?}", drawing.texts);
    let [oslo, athens] =
        ["Oslo", "Athens"].map(|city| drawing.cities[names.iter().position(|&name| name == city).unwrap()]);
    assert!(oslo[0] < athens[0] && oslo[1] < athens[1]);
}

#[test]
fn the_line_follows_the_tour_and_closes_unless_it_is_open() {
    for (flags, order) in [("", &[0, 4, 2, 1, 3, 0][..]), ("--start Oak --end Ash", &[3, 1, 2, 4, 0])] {
        let drawing = Drawing::of(crate::desk::FIVE, flags);
        assert_eq!(drawing.route[0], order.iter().map(|&city| drawing.cities[city]).collect::<Vec<_>>());
        assert_near(drawing.apart(0, 3) / drawing.apart(0, 2), 40.0 / 30.0);
    }
}

#[test]
fn names_stay_text() {
    let drawing = Drawing::of("name,x,y\n<script>x</script>,0,0\nA &amp; B]]>,9,0\nbell\x07ed,9,9\n東京,0,9\n", "");
    for name in ["<script>x</script>", "A &amp; B]]>", "bell ed", "東京"] {
        assert!(drawing.texts.iter().any(|text| text == name), "{name} is not among {:?}", drawing.texts);
    }
}

#[test]
fn a_square_stays_square_on_the_date_line_around_a_pole_and_far_north() {
    for corners in
        ["-1,179\n-1,-179\n1,-179\n1,179", "-88,0\n-88,90\n-88,180\n-88,-90", "59.9,10\n59.9,10.4\n60.1,10.4\n60.1,10"]
    {
        let drawing = Drawing::of(&format!("lat,lon\n{corners}\n"), "");
        for corner in 0..4 {
            assert_near(
                drawing.apart(corner, (corner + 2) % 4) / drawing.apart(corner, (corner + 1) % 4),
                2_f64.sqrt(),
            );
        }
    }
}

#[test]
fn a_trip_round_the_world_leaves_one_edge_and_enters_at_the_other() {
    let drawing = Drawing::of("lat,lon\n10,0\n-20,80\n30,170\n-10,-100\n", "");
    let (leaves, enters) = (*drawing.route[0].last().unwrap(), drawing.route[1][0]);
    assert!((leaves[0] - enters[0]).abs() > 800.0 && leaves[1] == enters[1]);
    assert!(drawing.route.iter().flat_map(|line| line.windows(2)).all(|step| distance(step[0], step[1]) < 20.0));
}

#[test]
fn a_matrix_is_drawn_to_scale() {
    let points: Vec<Point> = (0..40).map(|city| [f64::from(city * 37 % 101), f64::from(city * city % 43)]).collect();
    let row = |&from| points.iter().map(|&to| distance(from, to).to_string()).collect::<Vec<_>>().join(",") + "\n";
    let drawing = Drawing::of(&points.iter().map(row).collect::<String>(), "");
    let scale = |from, to| drawing.apart(from, to) / distance(points[from], points[to]);
    (0..40).for_each(|from| (0..from).for_each(|to| assert_near(scale(from, to), scale(0, 1))));
    assert!(drawing.texts.iter().any(|text| text.contains("estimated from the distances")));
}

#[test]
fn a_ring_of_links_is_drawn_as_a_ring() {
    let mut table = String::from("from,to,distance\n");
    (0..8).for_each(|city| writeln!(table, "c{city},c{},5", (city + 1) % 8).unwrap());
    let drawing = Drawing::of(&table, "");
    (0..4).for_each(|city| assert_near(drawing.apart(city, city + 4), 860.0));
}

#[test]
fn maps_without_extent_are_drawn() {
    for (table, cities) in [
        ("x,y\n3,4\n", 1),
        ("x,y\n1,1\n1,1\n1,1\n1,1\n", 4),
        ("x,y\n0,1e-200\n0,2e-200\n0,3e-200\n", 3),
        ("lat,lon\n90,0\n", 1),
        ("lat,lon\n90,0\n-90,0\n", 2),
        ("lat,lon\n0,0\n0,180\n", 2),
        ("lat,lon\n50,8\n50.00000000001,8\n", 2),
        ("0,0,0,0\n0,0,0,0\n0,0,0,0\n0,0,0,0\n", 4),
    ] {
        assert_eq!(Drawing::of(table, "").cities.len(), cities, "{table}");
    }
}

#[test]
fn the_png_has_the_cities_where_the_svg_has_them() {
    let desk = Desk::new();
    desk.write("in.csv", crate::desk::FIVE);
    desk.run("tourkit solve in.csv --plot tour.png");
    let png = tiny_skia::Pixmap::load_png(desk.path("tour.png")).unwrap();
    let is_dark = |[x, y]: Point| png.pixel((2.0 * x) as u32, (2.0 * y) as u32).unwrap().green() < 128;
    let cities = Drawing::of(crate::desk::FIVE, "").cities;
    let halfway = |from: usize, to: usize| [0, 1].map(|axis| cities[from][axis].midpoint(cities[to][axis]));
    assert!(cities.iter().copied().all(is_dark) && is_dark(halfway(1, 2)) && !is_dark(halfway(0, 1)));
}

/// The means of the two directions are the sides and diagonals of a 30 by 40 rectangle.
#[test]
fn one_way_costs_are_laid_out_by_both_directions_and_the_arrow_follows_the_tour() {
    let drawing = Drawing::of("0,20,50,50\n40,0,30,50\n50,50,0,20\n30,50,40,0\n", "");
    assert_near(drawing.apart(0, 1) / drawing.apart(0, 2), 0.6);
    assert_near(drawing.apart(1, 2) / drawing.apart(1, 3), 0.8);
    let tip = drawing.route.last().unwrap()[1];
    assert_near(distance(drawing.cities[0], tip) + distance(tip, drawing.cities[1]), drawing.apart(0, 1));
    assert!(distance(tip, drawing.cities[1]) < drawing.apart(0, 1) - 20.0);
}

#[test]
fn negative_and_sparse_costs_keep_the_cities_apart() {
    for (table, flags) in [
        (include_str!("data/negative.csv"), "--allow-negative"),
        (include_str!("data/negative.csv"), "--allow-negative --maximize"),
        ("from,to,cost\nA,B,3\nB,C,4\nC,D,3\nD,A,4\n", "--directed"),
    ] {
        let drawing = Drawing::of(table, flags);
        assert!((0..drawing.cities.len()).all(|a| (0..a).all(|b| drawing.apart(a, b) > 5.0)), "{flags}");
    }
}

#[test]
fn a_walk_is_drawn_along_its_links() {
    let drawing = Drawing::of(include_str!("data/road-network.csv"), "--revisit --start Damson");
    let (line, [alder, damson]) = (&drawing.route[0], [0, 3].map(|city| drawing.cities[city]));
    assert_eq!((line.len(), &line[..2], &line[4..]), (6, &[damson, alder][..], &[alder, damson][..]));
}
