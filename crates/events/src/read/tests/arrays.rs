use super::*;

/// A .npy file of version 1.
pub fn array(kind: &str, fortran: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{:117}\n", format!("{{'descr': '{kind}', 'fortran_order': {fortran}, 'shape': {shape}, }}"));
    b"\x93NUMPY\x01\x00\x76\x00".iter().copied().chain(header.bytes()).chain(data).collect()
}

fn doubles(shape: &str, fortran: &str, numbers: &[f64]) -> Vec<u8> {
    array("<f8", fortran, shape, numbers.iter().flat_map(|x| x.to_le_bytes()))
}

#[test]
fn every_type_shape_and_order_gives_the_same_points() {
    // Whole numbers, and two points that differ, so that no mix-up goes unseen.
    let points = [2.0, 6.0].map(|scale| POINT.map(|p| p.map(|x| scale * x)));
    let partons = points.as_flattened();
    let flat = partons.as_flattened();
    let with_masses: Vec<_> = partons.iter().flat_map(|&[e, x, y, z]| [e, x, y, z, 0.0]).collect();
    let by_column: Vec<_> = (0..20).flat_map(|column| [flat[column], flat[20 + column]]).collect();
    let by_axis: Vec<_> = (0..4).flat_map(|axis| (0..5).flat_map(move |leg| points.map(|p| p[leg][axis]))).collect();
    let first = doubles("(5, 4)", "False", &flat[..20]);
    let files = [
        doubles("(2, 5, 4)", "False", flat),
        doubles("(2, 20)", "False", flat),
        doubles("(10L, 4L)", "False", flat),
        doubles("(2, 5, 5)", "False", &with_masses),
        doubles("(2, 25)", "False", &with_masses),
        doubles("(2, 20)", "True", &by_column),
        doubles("(2, 5, 4)", "True", &by_axis),
        gzip(doubles("(1, 2, 5, 4)", "False", flat)),
        [first.clone(), doubles("(0, 20)", "True", &[]), doubles("(20,)", "False", &flat[20..])].concat(),
        [b"\x93NUMPY\x02\x00\x76\0\0\0", &doubles("(2, 20)", "False", flat)[10..]].concat(),
        array(">f8", "False", "(2, 20)", flat.iter().flat_map(|x| x.to_be_bytes())),
        array("<f4", "False", "(2, 20)", flat.iter().flat_map(|&x| (x as f32).to_le_bytes())),
        array("<i8", "False", "(2, 20)", flat.iter().flat_map(|&x| (x as i64).to_le_bytes())),
        array(">i4", "False", "(2, 20)", flat.iter().flat_map(|&x| (x as i32).to_be_bytes())),
    ];
    for (place, file) in files.iter().enumerate() {
        assert_eq!(read(file).momenta(), points, "file {place}");
    }
    assert_eq!(read(first).points[0].line, None);
}

#[test]
fn other_arrays_are_refused_with_the_way_out() {
    let flat = POINT.as_flattened();
    for (file, message) in [
        (doubles("(4, 5)", "False", flat), "the shape (4, 5); expected (points, 5, 4)"),
        (doubles("(1, 6, 4)", "False", flat), "the shape (1, 6, 4)"),
        (doubles("()", "False", flat), "the shape ()"),
        (doubles("(18446744073709551615, 20)", "False", flat), "the shape"),
        (doubles("(1000000000, 20)", "True", flat), "ascontiguousarray"),
        (doubles("five", "False", flat), "header of the NumPy array is damaged"),
        (array("<c16", "False", "(5, 4)", []), "the type \"<c16\"; momenta must be real"),
        (array("|O", "False", "(5, 4)", []), "the type \"|O\""),
        (doubles("(20,)", "False", &flat.repeat(2)), "other data follow the array"),
    ] {
        let found = read(file).message();
        assert!(found.starts_with("file: ") && found.contains(message), "{found}");
    }
}

#[test]
fn a_cut_anywhere_keeps_the_points_before_it() {
    let file = doubles("(2, 20)", "False", &POINT.as_flattened().repeat(2));
    for length in 6..file.len() {
        let reading = read(&file[..length]);
        assert_eq!(reading.points.len(), usize::from(length >= 128 + 160));
        assert!(reading.error.unwrap().is_cut_off());
    }
}
