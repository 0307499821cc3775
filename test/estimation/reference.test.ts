import { testReference } from "../support/reference";

testReference("parameters");
