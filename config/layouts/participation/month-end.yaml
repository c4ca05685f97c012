extends: participation/weekly
title: Loan participation, month-end loan schedule
classes: { production: [MOPARTIN] }
format: participation/month-end
