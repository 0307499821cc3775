/** The metadata that Excel reads. `address` is where the add-in is served, with no slash at its end. */
export function functionsJson(catalog, address) {
  return {
    // Lets error cells through too. Adding allowErrorForDataTypeAny beside it crashes Excel 2021.
    allowCustomDataForDataTypeAny: true,
    functions: catalog.map(({ id, name, description, parameters }) => ({
      id,
      name,
      description,
      helpUrl: `${address}/help/${name}.html`,
      options: { cancelable: true },
      parameters: parameters.map(({ name, description, optional }) => ({
        name,
        description,
        type: "any",
        dimensionality: "matrix",
        ...(optional && { optional }),
      })),
      result: { type: "any", dimensionality: "matrix" },
    })),
  };
}
