import "./generate-resources";
import "./generate-analysis-docs";
