import { testReference } from "../support/reference";

testReference("first-seven");
testReference("distributions");
