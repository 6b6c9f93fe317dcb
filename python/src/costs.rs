//! The package's `Costs` as a `Problem`. Each call makes and checks the problem anew, since the caller's matrix is read
//! in place and may have changed since the last one.

use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use tourkit::for_fronts::{Costs, Reading};
use tourkit::{CostRules, MatrixOrder, Metric};

use crate::arguments::{about, count};
use crate::errors::{detached, exception};

/// The great circle is not among these, since it has a radius.
const METRICS: [(&str, Metric); 8] = [
    ("euclidean", Metric::Euclidean),
    ("tsplib-euclidean", Metric::TsplibEuclidean),
    ("tsplib-ceiling", Metric::TsplibCeiling),
    ("tsplib-manhattan", Metric::TsplibManhattan),
    ("tsplib-maximum", Metric::TsplibMaximum),
    ("tsplib-att", Metric::TsplibAtt),
    ("tsplib-geo", Metric::TsplibGeo),
    ("tsplib-geom", Metric::TsplibGeom),
];

pub struct Arrays<'py> {
    form: String,
    values: PyReadonlyArrayDyn<'py, f64>,
    cities: usize,
    metric: Metric,
    is_directed: bool,
    rules: CostRules,
    fixed_edges: Vec<(usize, usize)>,
}

impl<'py> Arrays<'py> {
    pub fn of(costs: &Bound<'py, PyAny>) -> PyResult<Self> {
        let py = costs.py();
        // The value of an attribute. An error names it, and so names the user's keyword.
        macro_rules! field {
            ($name:literal) => {
                field!($name, |value: &Bound<'py, PyAny>| value.extract().map_err(PyErr::from))
            };
            ($name:literal, $convert:expr) => {
                $convert(&costs.getattr(intern!(py, $name))?).map_err(|error| about(py, $name, error))?
            };
        }
        let mut rules = CostRules::default();
        rules.no_link = field!("no_link");
        rules.allow_negative = field!("allow_negative");
        let metric = match field!("radius") {
            Some(radius) => Metric::GreatCircle { radius },
            None => field!("metric", metric_named),
        };
        Ok(Self {
            form: field!("form"),
            values: field!("values"),
            cities: field!("cities"),
            metric,
            is_directed: field!("directed"),
            rules,
            fixed_edges: field!("fixed_edges", pairs),
        })
    }

    /// Makes the problem and does `work` on it, both without the GIL.
    pub fn with_problem<T: Send>(&self, work: impl Send + FnOnce(Reading) -> PyResult<T>) -> PyResult<T> {
        let (costs, Self { rules, is_directed, fixed_edges, .. }) = (self.costs()?, self);
        detached(self.values.py(), || {
            let mut room = Vec::new();
            let mut reading = costs.read(*rules, *is_directed, &mut room).map_err(exception)?;
            if !fixed_edges.is_empty() {
                reading.problem.set_fixed_edges(fixed_edges).map_err(exception)?;
            }
            work(reading)
        })
    }

    fn costs(&self) -> PyResult<Costs<'_>> {
        let (values, cities, metric) = (self.values.as_slice()?, self.cities, self.metric);
        Ok(match self.form.as_str() {
            "square" => Costs::Square { values, cities, order: order_of(&self.values) },
            "condensed" => Costs::Condensed { values, cities },
            "edges" => Costs::Edges { edges: values.as_chunks().0, cities },
            "points" => {
                let dimensions = self.values.shape().last().copied().unwrap_or(0);
                Costs::Points { coordinates: values, dimensions, metric }
            }
            "positions" => Costs::Positions { positions: values.as_chunks().0, metric },
            other => return Err(PyValueError::new_err(format!("costs in the form {other:?} need a later tourkit"))),
        })
    }
}

pub fn order_of(matrix: &PyReadonlyArrayDyn<f64>) -> MatrixOrder {
    if matrix.is_c_contiguous() { MatrixOrder::RowMajor } else { MatrixOrder::ColumnMajor }
}

fn metric_named(name: &Bound<PyAny>) -> PyResult<Metric> {
    let name: &str = name.extract()?;
    METRICS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, metric)| metric).ok_or_else(|| {
        let names = METRICS.map(|(known, _)| known).join(", ");
        PyValueError::new_err(format!("there is no metric {name:?}; the metrics are {names}"))
    })
}

/// The `metric` and `radius` of the package's `Costs`.
pub fn name_and_radius(metric: Metric) -> (Option<&'static str>, Option<f64>) {
    let name = METRICS.iter().find(|&&(_, known)| known == metric).map(|&(name, _)| name);
    (name, if let Metric::GreatCircle { radius } = metric { Some(radius) } else { None })
}

fn pairs(edges: &Bound<PyAny>) -> PyResult<Vec<(usize, usize)>> {
    let pair = |edge: Bound<PyAny>| Ok((count(&edge.get_item(0)?)?, count(&edge.get_item(1)?)?));
    edges.try_iter()?.map(|edge| pair(edge?)).collect()
}
