ReadPackage("matcert", "gap/json.gi");
ReadPackage("matcert", "gap/elements.gi");
ReadPackage("matcert", "gap/conversion.gi");
ReadPackage("matcert", "gap/program.gi");
ReadPackage("matcert", "gap/certified.gi");
