extends: participation/weekly
title: Loan participation, month-end schedule
classes: { production: [MOPARTIN] }
format: participation/month-end
