// Terraform and cdktf would otherwise ask the network for their latest versions.
process.env.CHECKPOINT_DISABLE = "1";
