# For a target of another folder.
fieldbake_add_asset(assets COMMAND cpt INPUT "../art/two words.png" OUTPUT "two words.npy")
