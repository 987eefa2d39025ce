fn main() -> Result<(), hs_to_rust::Report> {
    hs_to_rust::build(&hs_to_rust::Project::from_manifest("hs-to-rust.toml")?)?;
    Ok(())
}
