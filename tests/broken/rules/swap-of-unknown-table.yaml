# line 10: unknown table 'harvets'
# Did you mean 'harvest'?
format: 1
title: Extra
needs: [crop]
exhibits:
  again:
    title: Again
    same_as: crop
    with: {harvets: harvest}
