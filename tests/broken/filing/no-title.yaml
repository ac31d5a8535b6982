# line 3: the file has no 'title'
# Add `title:`. A heading of a few words.
format: 1
rules: orchard/v1
parts: [crop]
